package io.replan.core.plan;

import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.network.Site;
import org.jspecify.annotations.Nullable;

/**
 * One planning problem: a network and a snapshot, resolved by period. The optimizer and the
 * verifier both read their inputs here. Immutable.
 *
 * <p>Each {@code room} method gives the capacity that remains after firm orders. It is never
 * negative: firm orders are kept even where they no longer fit.
 */
public final class Problem {
  private static final int MIN_TAIL_PERIODS = 6;

  private final Network network;
  private final Snapshot snapshot;
  private final PlanOptions options;
  private final Horizon horizon;
  private final EffectiveLimits limits;
  private final FirmOrders firm;
  private final OpenDemand demand;
  private volatile @Nullable StockTargets targets;
  private final PublishedPlan published;

  public Problem(Network stated, Snapshot snapshot, PlanOptions options) {
    network = stated.with(snapshot.estimates());
    this.snapshot = snapshot;
    this.options = options;
    Settings settings = network.settings();
    horizon =
        new Horizon(
            settings.periodStart(snapshot.today()), settings.periodDays(), options.horizon());
    limits = new EffectiveLimits(network, horizon, snapshot.disruptions());
    published = new PublishedPlan(network, snapshot, horizon);
    firm = new FirmOrders(network, snapshot, horizon, limits, published);
    demand = new OpenDemand(network, snapshot, horizon, limits, firm);
  }

  /** The tables' network, with what the snapshot has learnt of demand and lead times. */
  public Network network() {
    return network;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public PlanOptions options() {
    return options;
  }

  public Horizon horizon() {
    return horizon;
  }

  /** The periods after the horizon that the objective still looks at. */
  public int tailLength() {
    return options.objective() == Objective.ONGOING
        ? Math.max(MIN_TAIL_PERIODS, 2 * network.sourcing().longestPath())
        : 0;
  }

  public EffectiveLimits limits() {
    return limits;
  }

  public FirmOrders firm() {
    return firm;
  }

  public OpenDemand demand() {
    return demand;
  }

  /** Worked out on first use, since a problem that is only compared with another needs none. */
  public StockTargets targets() {
    StockTargets known = targets;
    if (known == null) {
      known = new StockTargets(network, horizon, tailLength());
      targets = known;
    }
    return known;
  }

  public PublishedPlan published() {
    return published;
  }

  public UnitCost unitCost(Route route, Period depart) {
    return UnitCost.of(route, depart, network, limits);
  }

  public Period arrival(Route route, Period depart) {
    return depart.plus(limits.lead(route, depart));
  }

  /** The room on a lane or recipe, within what planners have decided. */
  public double room(Route route, Period t) {
    double room = Math.max(0, limits.capacity(route, t) - firm.workload(t).quantity(route));
    return published.blocked(route, t) ? Math.min(room, published.quantity(route, t)) : room;
  }

  /** The room for an item to leave a site, on all lanes together. */
  public double outflowRoom(Position position, Period t) {
    return Math.max(0, limits.outflow(position, t) - firm.workload(t).leaving(position));
  }

  public double throughputRoom(Site site, Period t) {
    return Math.max(0, limits.throughput(site, t) - firm.workload(t).leaving(site.id()));
  }

  /** The room in a plant's hours and overtime together. Firm orders have paid their setups. */
  public double hoursRoom(Site site, Period t) {
    double hours = limits.hours(site, t) + limits.overtimeHours(site, t);
    return Math.max(0, hours - firm.workload(t).hours(site.id()));
  }

  /** The quantities that an order on this route may have. */
  public LotSize lotSize(Route route) {
    return LotSize.of(route, network);
  }
}
