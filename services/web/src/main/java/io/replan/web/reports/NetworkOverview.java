package io.replan.web.reports;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Books;
import io.replan.core.desk.Revision;
import io.replan.core.events.Feed;
import io.replan.core.orders.Order;
import io.replan.core.plan.Statement;
import io.replan.core.status.Freshness;
import io.replan.engine.NetworkView;
import io.replan.web.NetworkLookup;
import io.replan.web.RevisionLookup;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A network's headline figures, for the overview page, the API and the metrics.
 *
 * @param mode running, paused or retired
 * @param plan null until there is a plan, and while the network is retired
 * @param moneyAtRisk the total impact of the open stockout alerts
 */
@Schema(name = "Overview")
public record NetworkOverview(
    String network,
    String mode,
    String currency,
    LocalDate today,
    long revision,
    boolean solving,
    @Nullable PlanFigures plan,
    double moneyAtRisk,
    int openAlerts,
    int criticalAlerts,
    int awaitingApproval,
    List<FeedAge> feeds) {
  /**
   * The current plan's figures. Its age is measured on the network's clock. Its profit gives no
   * credit for closing stock, so an outage can raise it.
   */
  @Schema(name = "Standing")
  public record PlanFigures(
      long revision,
      double fillRate,
      double revenue,
      double profit,
      double gap,
      double solveSeconds,
      LocalDate until,
      long ageSeconds) {}

  /** The time since an event stream's last event. The age is null if it has had none. */
  @Schema(name = "Silence")
  public record FeedAge(String feed, @Nullable Long ageSeconds) {}

  public static NetworkOverview of(NetworkView view) {
    Books books = view.books();
    Instant now = NetworkLookup.now(view);
    List<Alert> alerts = books.alerts();
    Map<Feed, Instant> lastSeen =
        books.freshness().stream().collect(toMap(Freshness.Heard::feed, Freshness.Heard::time));
    return new NetworkOverview(
        view.name(),
        books.operatingMode().keyword(),
        view.network().settings().currency(),
        NetworkLookup.today(view),
        RevisionLookup.latestNumber(view),
        books.solving().isPresent(),
        RevisionLookup.latestWithPlan(view).map(summary -> summarize(summary, now)).orElse(null),
        alerts.stream().filter(NetworkOverview::losesMoney).mapToDouble(Alert::impact).sum(),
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
                    new FeedAge(
                        feed.keyword(),
                        lastSeen.containsKey(feed) ? age(lastSeen.get(feed), now) : null))
            .toList());
  }

  /** Other alerts name causes or commitments, and would count the same money again. */
  private static boolean losesMoney(Alert alert) {
    return alert.kind() == Alert.Kind.STOCKOUT;
  }

  private static PlanFigures summarize(Revision.Summary summary, Instant now) {
    Revision.Figures figures = requireNonNull(summary.figures());
    return new PlanFigures(
        summary.number(),
        figures.fillRate(),
        figures.statement().amount(Statement.Line.REVENUE),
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
