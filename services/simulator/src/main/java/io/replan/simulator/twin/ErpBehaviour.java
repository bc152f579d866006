package io.replan.simulator.twin;

import io.replan.core.network.KeywordEnum;

/**
 * How the company's ERP and its buyers behave.
 *
 * @param maxDelayDays each report on goods is late by a whole number of days from zero to this
 * @param manualShare the chance in each period that a buyer orders by hand on a regular route
 */
public record ErpBehaviour(Paperwork paperwork, int maxDelayDays, double manualShare) {
  public static final ErpBehaviour IDEAL = new ErpBehaviour(Paperwork.CLEAN, 0, 0);

  /** The form of the reports. */
  public enum Paperwork implements KeywordEnum {
    /** One event for each thing that happens, under Replan's own ids. */
    CLEAN,
    /** As an ERP sends them. */
    MESSY
  }
}
