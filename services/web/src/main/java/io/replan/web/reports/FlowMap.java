package io.replan.web.reports;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Books;
import io.replan.core.events.Disruption;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.core.orders.Order;
import io.replan.core.plan.Snapshot;
import io.replan.core.supply.SupplyStatus;
import io.replan.engine.NetworkView;
import io.replan.web.NetworkLookup;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sites, and what moves between them, with all items and modes taken together. */
public record FlowMap(List<Place> sites, List<Link> lanes) {
  /**
   * A site.
   *
   * @param echelon the smallest number of lanes from a source to this site
   * @param shortages the number of its open stockout alerts
   */
  public record Place(
      String site,
      String kind,
      Site.@Nullable Location location,
      int echelon,
      boolean disrupted,
      int shortages) {}

  /**
   * The lanes from one site to another.
   *
   * @param planned units on open orders and allocations that have yet to leave
   */
  public record Link(String from, String to, double planned, double underWay, boolean disrupted) {}

  private record SitePair(SiteId from, SiteId to) {
    static SitePair of(Route route) {
      return new SitePair(route.from(), route.to());
    }
  }

  /** The disrupted lanes come first, then the busiest. */
  public static FlowMap of(NetworkView view) {
    Network network = view.network();
    LocalDate today = NetworkLookup.today(view);
    List<Disruption> disruptions =
        view.books().disruptions().stream().filter(d -> !d.overBefore(today)).toList();
    Map<SitePair, Double> planned = new HashMap<>();
    Map<SitePair, Double> underWay = new HashMap<>();
    view.books()
        .latest()
        .ifPresentOrElse(
            known -> {
              known
                  .plan()
                  .flows()
                  .forEach(
                      flow ->
                          planned.merge(SitePair.of(flow.route()), flow.quantity(), Double::sum));
              for (Snapshot.Inbound inbound : known.request().snapshot().inbound()) {
                (inbound.underWay() ? underWay : planned)
                    .merge(SitePair.of(inbound.route()), inbound.quantity(), Double::sum);
              }
            },
            () -> addOpenSupply(view.books(), planned, underWay));
    List<SitePair> pairs =
        network.lanes().stream().map(lane -> SitePair.of(lane.route())).distinct().toList();
    List<Link> links =
        pairs.stream()
            .map(
                ends ->
                    new Link(
                        ends.from().value(),
                        ends.to().value(),
                        planned.getOrDefault(ends, 0.0),
                        underWay.getOrDefault(ends, 0.0),
                        disruptions.stream()
                            .anyMatch(
                                d -> d.site().equals(ends.from()) && ends.to().equals(d.to()))))
            .sorted(
                comparing(Link::disrupted)
                    .thenComparingDouble(link -> link.planned() + link.underWay())
                    .reversed())
            .toList();
    return new FlowMap(places(view, echelons(network, pairs), disruptions), links);
  }

  /** Without a plan, as in a retired network, the order book and the reports give the figures. */
  private static void addOpenSupply(
      Books books, Map<SitePair, Double> planned, Map<SitePair, Double> underWay) {
    SupplyStatus supply = books.supply();
    supply
        .underWay()
        .forEach(leg -> underWay.merge(SitePair.of(leg.route()), leg.quantity(), Double::sum));
    for (Order order : books.orders()) {
      double waiting = Math.max(0, order.quantity() - supply.progress(order.id()).started());
      planned.merge(SitePair.of(order.route()), waiting, Double::sum);
    }
  }

  private static List<Place> places(
      NetworkView view, Map<SiteId, Integer> echelons, List<Disruption> disruptions) {
    Map<SiteId, Integer> shortages = new HashMap<>();
    for (Alert alert : view.books().alerts()) {
      if (alert.kind() == Alert.Kind.STOCKOUT && alert.site() != null) {
        shortages.merge(alert.site(), 1, Integer::sum);
      }
    }
    return view.network().sites().stream()
        .map(
            site ->
                new Place(
                    site.id().value(),
                    site.kind().keyword(),
                    site.location(),
                    echelons.getOrDefault(site.id(), 0),
                    disruptions.stream()
                        .anyMatch(d -> d.to() == null && d.site().equals(site.id())),
                    shortages.getOrDefault(site.id(), 0)))
        .toList();
  }

  /** A breadth-first search from the sites with no inbound lane, which also copes with cycles. */
  private static Map<SiteId, Integer> echelons(Network network, List<SitePair> pairs) {
    Map<SiteId, List<SitePair>> leaving = pairs.stream().collect(groupingBy(SitePair::from));
    Set<SiteId> entered = pairs.stream().map(SitePair::to).collect(toSet());
    Map<SiteId, Integer> echelons = new HashMap<>();
    List<SiteId> front =
        network.sites().stream().map(Site::id).filter(site -> !entered.contains(site)).toList();
    for (int depth = 0; !front.isEmpty(); depth++) {
      for (SiteId site : front) {
        echelons.put(site, depth);
      }
      front =
          front.stream()
              .flatMap(site -> leaving.getOrDefault(site, List.of()).stream())
              .map(SitePair::to)
              .filter(site -> !echelons.containsKey(site))
              .distinct()
              .toList();
    }
    return echelons;
  }
}
