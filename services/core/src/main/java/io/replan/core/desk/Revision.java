package io.replan.core.desk;

import io.replan.core.alerts.Alert;
import io.replan.core.network.Objective;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages that one solve produces. They are published atomically. */
public record Revision(Summary summary, List<OrderChange> orders, List<Alert> alerts) {
  /**
   * A revision's number, time and headline figures.
   *
   * @param number counts up from 1 without gaps
   * @param triggers why its window closed, as text for planners
   * @param figures null if there is no new plan: the solve failed, or the network is retired
   * @param failure why the solve failed; null if it did not, and in summaries stored by 0.1.0
   * @param retired whether it winds down a retired network, which takes no solve
   */
  public record Summary(
      long number,
      Instant time,
      LocalDate today,
      List<String> triggers,
      @Nullable Figures figures,
      int orderMessages,
      int alertMessages,
      @Nullable String failure,
      boolean retired) {}

  /** A plan's headline figures. */
  public record Figures(
      Objective objectiveName,
      Horizon horizon,
      double objective,
      double bound,
      double gap,
      double solveSeconds,
      double fillRate,
      Statement statement) {}
}
