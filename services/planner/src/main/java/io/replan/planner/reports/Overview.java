package io.replan.planner.reports;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Books;
import io.replan.core.desk.Revision;
import io.replan.core.events.Feed;
import io.replan.core.orders.Order;
import io.replan.core.status.Freshness;
import io.replan.engine.NetworkView;
import io.replan.planner.Networks;
import io.replan.planner.Revisions;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with a network and what it costs.
 *
 * @param plan null before the first
 * @param moneyAtRisk the impact of the open stockout and commitment-missed alerts
 */
public record Overview(
    String network,
    String currency,
    LocalDate today,
    long revision,
    boolean solving,
    @Nullable Standing plan,
    double moneyAtRisk,
    int openAlerts,
    int criticalAlerts,
    int awaitingApproval,
    List<Silence> feeds) {
  /** The plan that stands. Its age is by the network's clock. */
  public record Standing(
      long revision,
      double fillRate,
      double profit,
      double gap,
      double solveSeconds,
      LocalDate until,
      long ageSeconds) {}

  /** How long an event stream has been silent, or null if it has never spoken. */
  public record Silence(String feed, @Nullable Long ageSeconds) {}

  public static Overview of(NetworkView view) {
    Books books = view.books();
    Instant now = Networks.now(view);
    List<Alert> alerts = books.alerts();
    Map<Feed, Instant> heard =
        books.freshness().stream().collect(toMap(Freshness.Heard::feed, Freshness.Heard::time));
    return new Overview(
        view.name(),
        view.network().settings().currency(),
        Networks.today(view),
        Revisions.latestNumber(view),
        books.solving().isPresent(),
        Revisions.latestWithPlan(view).map(summary -> summarize(summary, now)).orElse(null),
        alerts.stream().filter(Overview::losesMoney).mapToDouble(Alert::impact).sum(),
        alerts.size(),
        (int) alerts.stream().filter(alert -> alert.severity() == Alert.Severity.CRITICAL).count(),
        (int)
            books.orders().stream()
                .filter(order -> order.status() == Order.Status.AWAITING_APPROVAL)
                .count(),
        Arrays.stream(Feed.values())
            .filter(feed -> feed != Feed.CONTROL)
            .map(
                feed ->
                    new Silence(
                        feed.keyword(), heard.containsKey(feed) ? age(heard.get(feed), now) : null))
            .toList());
  }

  /** Other alerts name causes, and would count the same money again. */
  private static boolean losesMoney(Alert alert) {
    return alert.kind() == Alert.Kind.STOCKOUT || alert.kind() == Alert.Kind.COMMITMENT_MISSED;
  }

  private static Standing summarize(Revision.Summary summary, Instant now) {
    Revision.Figures figures = requireNonNull(summary.figures());
    return new Standing(
        summary.number(),
        figures.fillRate(),
        figures.statement().profit(),
        figures.gap(),
        figures.solveSeconds(),
        figures.horizon().endOf(figures.horizon().last()),
        age(summary.time(), now));
  }

  private static long age(Instant then, Instant now) {
    return Math.max(0, Duration.between(then, now).toSeconds());
  }
}
