package io.replan.core.alerts;

import io.replan.core.events.Cause;
import io.replan.core.network.ItemId;
import io.replan.core.network.KeywordEnum;
import io.replan.core.network.SiteId;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A problem that a planner should look at.
 *
 * @param id the same when it is raised and when it is cleared
 * @param impact the money at stake
 * @param cause what is behind it; alerts with equal causes are one problem. Null where the alert
 *     itself says all that is known
 */
public record Alert(
    String id,
    Kind kind,
    Severity severity,
    State state,
    @Nullable SiteId site,
    @Nullable ItemId item,
    LocalDate date,
    double impact,
    String message,
    @Nullable Cause cause) {

  /** An alert without a cause. */
  public Alert(
      String id,
      Kind kind,
      Severity severity,
      State state,
      @Nullable SiteId site,
      @Nullable ItemId item,
      LocalDate date,
      double impact,
      String message) {
    this(id, kind, severity, state, site, item, date, impact, message, null);
  }

  Alert cleared() {
    return new Alert(id, kind, severity, State.CLEARED, site, item, date, impact, message, cause);
  }

  /** What is wrong. */
  public enum Kind implements KeywordEnum {
    STOCKOUT,
    BELOW_MINIMUM,
    OVER_CAPACITY,
    LATE_SHIPMENT,
    NEGATIVE_STOCK,
    DISRUPTION,
    COMMITMENT_MISSED,
    STALE_INPUT,
    SOLVER_FAILED,
    UNMATCHED_RECEIPT,
    UNKNOWN_ID,
    DOUBTFUL_REPORT,
    EXCESS_QUANTITY,
    OVERDUE_SUPPLY,
    LAPSED_ORDER,
    NETWORK_PAUSED,
    APPROVAL_DUE,
    APPROVAL_MISSED,
    OUTLIER_ORDER,
    SURPLUS_ORDER,
    FORECAST_DRIFT,
    LEAD_TIME_DRIFT
  }

  /** How urgent it is. */
  public enum Severity implements KeywordEnum {
    INFO,
    WARNING,
    CRITICAL
  }

  /** Whether it still holds. */
  public enum State implements KeywordEnum {
    RAISED,
    CLEARED
  }
}
