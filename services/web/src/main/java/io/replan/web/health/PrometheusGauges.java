package io.replan.web.health;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.StartupEvent;
import io.replan.engine.Engine;
import io.replan.web.NetworkLookup;
import io.replan.web.messages.RecentMessages;
import io.replan.web.reports.NetworkOverview;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The {@code replan_*} metrics. Those of a network come from committed state, so they are the same
 * on every instance.
 */
@Singleton
final class PrometheusGauges {
  private static final Duration REFRESH_INTERVAL = Duration.ofSeconds(5);

  private final MeterRegistry registry;
  private final NetworkLookup networks;
  private final Map<String, MultiGauge> gauges = new ConcurrentHashMap<>();

  PrometheusGauges(MeterRegistry registry, NetworkLookup networks) {
    this.registry = registry;
    this.networks = networks;
  }

  void start(@Observes StartupEvent started, Vertx vertx, Engine engine, RecentMessages messages) {
    Gauge.builder("replan.ready", () -> engine.ready() ? 1 : 0)
        .description("Whether this instance has its state and is processing events")
        .register(registry);
    Gauge.builder(
            "replan.dead.letters.last.hour",
            () -> deadLettersSince(Instant.now().minusSeconds(3600), messages))
        .description("Events refused in the last hour")
        .register(registry);
    vertx.setPeriodic(
        1, REFRESH_INTERVAL.toMillis(), timer -> vertx.executeBlocking(this::refresh));
  }

  private static long deadLettersSince(Instant time, RecentMessages messages) {
    return messages.deadLetters().stream().filter(letter -> letter.time().isAfter(time)).count();
  }

  private int refresh() {
    List<NetworkOverview> all = networks.listed().stream().map(NetworkOverview::of).toList();
    setPerNetwork(all, "revision", "The number of the latest revision", NetworkOverview::revision);
    setPerNetwork(
        all, "solving", "Whether a solve is under way", network -> network.solving() ? 1 : 0);
    setPerNetwork(
        all,
        "money.at.risk",
        "The impact of stockouts and missed commitments",
        NetworkOverview::moneyAtRisk);
    setPerNetwork(all, "alerts.open", "Open alerts", NetworkOverview::openAlerts);
    setPerNetwork(all, "alerts.critical", "Open critical alerts", NetworkOverview::criticalAlerts);
    setPerNetwork(
        all,
        "orders.awaiting.approval",
        "Orders that wait for a planner",
        NetworkOverview::awaitingApproval);
    setPerPlan(
        all,
        "plan.revision",
        "The revision whose plan stands",
        NetworkOverview.PlanFigures::revision);
    setPerPlan(
        all,
        "plan.fill.rate",
        "The projected share of demand served in time",
        NetworkOverview.PlanFigures::fillRate);
    setPerPlan(all, "plan.profit", "The projected profit", NetworkOverview.PlanFigures::profit);
    setPerPlan(
        all,
        "plan.gap",
        "The share of the objective that is not proven",
        NetworkOverview.PlanFigures::gap);
    setPerPlan(
        all,
        "plan.solve.seconds",
        "How long the plan took to find",
        NetworkOverview.PlanFigures::solveSeconds);
    setPerPlan(
        all,
        "plan.age.seconds",
        "The plan's age by the network's clock",
        NetworkOverview.PlanFigures::ageSeconds);
    set(
        "feed.age.seconds",
        "How long an event stream has been silent",
        all.stream().flatMap(PrometheusGauges::feedAges));
    return all.size();
  }

  private void setPerNetwork(
      List<NetworkOverview> all,
      String name,
      String description,
      Function<NetworkOverview, Number> value) {
    set(
        name,
        description,
        all.stream().map(network -> MultiGauge.Row.of(tagsOf(network), value.apply(network))));
  }

  private void setPerPlan(
      List<NetworkOverview> all,
      String name,
      String description,
      Function<NetworkOverview.PlanFigures, Number> value) {
    List<NetworkOverview> planned = all.stream().filter(network -> network.plan() != null).toList();
    setPerNetwork(
        planned, name, description, network -> value.apply(requireNonNull(network.plan())));
  }

  private static Stream<MultiGauge.Row<?>> feedAges(NetworkOverview network) {
    return network.feeds().stream()
        .filter(feed -> feed.ageSeconds() != null)
        .map(
            feed ->
                MultiGauge.Row.of(
                    tagsOf(network).and("feed", feed.feed()), requireNonNull(feed.ageSeconds())));
  }

  private void set(String name, String description, Stream<MultiGauge.Row<?>> rows) {
    gauges
        .computeIfAbsent(
            name,
            key -> MultiGauge.builder("replan." + name).description(description).register(registry))
        .register(rows.toList(), true);
  }

  private static Tags tagsOf(NetworkOverview network) {
    return Tags.of("network", network.network());
  }
}
