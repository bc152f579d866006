package io.replan.report;

import com.fasterxml.jackson.databind.JsonNode;

/** The result of a study or simulation, in each form that a command can print. */
public interface Reportable {
  /** The short report, for a terminal. */
  Report brief();

  /** The full report, for an HTML page. */
  Report full();

  JsonNode json();
}
