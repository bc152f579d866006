package io.replan.core.risk;

import io.replan.core.events.Cause;

/**
 * Why something is short, and what would relieve it.
 *
 * @param advice a clause that follows "It would help to", or empty if none is known
 */
public record Diagnosis(Cause cause, String advice) {
  /** One or two sentences. */
  public String describe() {
    return cause.text() + "." + (advice.isEmpty() ? "" : " It would help to " + advice + ".");
  }
}
