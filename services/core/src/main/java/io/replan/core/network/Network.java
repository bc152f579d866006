package io.replan.core.network;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A network's master data, indexed for look-up. Immutable; every collection keeps table order. */
public final class Network {
  private final MasterData data;
  private final Map<SiteId, Site> sites;
  private final Map<ItemId, Item> items;
  private final Map<Position, SupplierTerms> supplies;
  private final Map<Position, Recipe> recipes;
  private final Map<Position, StockPoint> stocks;
  private final Map<Position, Market> markets;
  private final Map<Route, Lane> lanes;
  private final Map<Position, List<Lane>> lanesInto;
  private final Map<Position, List<Lane>> lanesFrom;
  private final Map<ItemId, List<BomLine>> components;
  private final Map<ItemId, List<BomLine>> uses;
  private final Map<SiteId, List<SiteClosure>> closures;
  private volatile @Nullable RegularSourcing sourcing;

  /** The tables' own network and what was learnt on top of it. Null if this is the tables' own. */
  private final @Nullable Origin origin;

  /** The last two networks made by {@link #with}: those of the current plan and the one before. */
  private volatile List<Network> recent = List.of();

  private record Origin(Network stated, Estimates estimates) {}

  public Network(MasterData data) {
    this(data, null);
  }

  private Network(MasterData data, @Nullable Origin origin) {
    this.data = data;
    this.origin = origin;
    sites = index(data.sites(), Site::id);
    items = index(data.items(), Item::id);
    supplies = index(data.supplies(), SupplierTerms::position);
    recipes = index(data.recipes(), Recipe::position);
    stocks = index(data.stocks(), StockPoint::position);
    markets = index(data.markets(), Market::position);
    lanes = index(data.lanes(), Lane::route);
    lanesInto = data.lanes().stream().collect(groupingBy(lane -> lane.route().destination()));
    lanesFrom = data.lanes().stream().collect(groupingBy(lane -> lane.route().origin()));
    components = data.bom().stream().collect(groupingBy(BomLine::item));
    uses = data.bom().stream().collect(groupingBy(BomLine::component));
    closures = data.closures().stream().collect(groupingBy(SiteClosure::site));
  }

  /**
   * The tables' network with these estimates in place of its figures, or with null as it is stated.
   */
  public Network with(@Nullable Estimates estimates) {
    if (origin != null) {
      return origin.estimates().equals(estimates) ? this : origin.stated().with(estimates);
    }
    if (estimates == null) {
      return this;
    }
    List<Network> known = recent;
    for (Network each : known) {
      if (requireNonNull(each.origin).estimates().equals(estimates)) {
        return each;
      }
    }
    var learnt = new Network(estimates.applyTo(data), new Origin(this, estimates));
    recent = known.isEmpty() ? List.of(learnt) : List.of(learnt, known.get(0));
    return learnt;
  }

  /** The network as its tables state it, without anything learnt. */
  public Network stated() {
    return with(null);
  }

  public MasterData data() {
    return data;
  }

  public Settings settings() {
    return data.settings();
  }

  public String name() {
    return settings().name();
  }

  public List<Site> sites() {
    return data.sites();
  }

  public List<Item> items() {
    return data.items();
  }

  public List<SupplierTerms> supplies() {
    return data.supplies();
  }

  public List<Recipe> recipes() {
    return data.recipes();
  }

  public List<Lane> lanes() {
    return data.lanes();
  }

  public List<StockPoint> stocks() {
    return data.stocks();
  }

  public List<StockPool> pools() {
    return data.pools();
  }

  public List<Market> markets() {
    return data.markets();
  }

  public boolean has(SiteId site) {
    return sites.containsKey(site);
  }

  public boolean has(ItemId item) {
    return items.containsKey(item);
  }

  public boolean has(Position position) {
    return has(position.site()) && has(position.item());
  }

  public boolean has(Route route) {
    return route.makes() ? recipes.containsKey(route.origin()) : lanes.containsKey(route);
  }

  public Site site(SiteId id) {
    return requireNonNull(sites.get(id), id.value());
  }

  public Item item(ItemId id) {
    return requireNonNull(items.get(id), id.value());
  }

  public @Nullable SupplierTerms supply(Position position) {
    return supplies.get(position);
  }

  public @Nullable Recipe recipe(Position position) {
    return recipes.get(position);
  }

  public @Nullable StockPoint stock(Position position) {
    return stocks.get(position);
  }

  public @Nullable Market market(Position position) {
    return markets.get(position);
  }

  public @Nullable Lane lane(Route route) {
    return lanes.get(route);
  }

  public List<Lane> lanesInto(Position position) {
    return lanesInto.getOrDefault(position, List.of());
  }

  public List<Lane> lanesFrom(Position position) {
    return lanesFrom.getOrDefault(position, List.of());
  }

  public List<BomLine> componentsOf(ItemId item) {
    return components.getOrDefault(item, List.of());
  }

  public List<BomLine> usesOf(ItemId component) {
    return uses.getOrDefault(component, List.of());
  }

  public List<SiteClosure> closuresOf(SiteId site) {
    return closures.getOrDefault(site, List.of());
  }

  /** Every recipe and lane. */
  public List<Route> routes() {
    return Stream.concat(recipes().stream().map(Recipe::route), lanes().stream().map(Lane::route))
        .toList();
  }

  /** Whether goods on this route are bought, and so come out of nobody's stock. */
  public boolean buys(Route route) {
    return !route.makes() && supplies.containsKey(route.origin());
  }

  /** Whether this route is the last leg to a customer site. */
  public boolean delivers(Route route) {
    return !route.makes() && has(route.to()) && site(route.to()).kind() == Site.Kind.CUSTOMER;
  }

  /**
   * Whether goods that an event reports on this route come out of nobody's stock, even if the
   * tables no longer list them.
   */
  public boolean isPurchase(Route route) {
    if (route.makes()) {
      return false;
    }
    return buys(route)
        || !has(route.from())
        || (site(route.from()).kind() == Site.Kind.SUPPLIER
            && stock(route.origin()) == null
            && recipe(route.origin()) == null);
  }

  /** The day on which an order with this arrival usually starts. */
  public LocalDate usualDeparture(Route route, LocalDate arrival) {
    return has(route) ? arrival.minusDays((long) Math.ceil(leadDays(route))) : arrival;
  }

  /** What one unit on this route takes out of stock when it starts, by position. */
  public List<Input> inputsOf(Route route) {
    if (route.makes()) {
      return componentsOf(route.item()).stream()
          .map(line -> new Input(new Position(route.from(), line.component()), line.quantity()))
          .toList();
    }
    return buys(route) ? List.of() : List.of(new Input(route.origin(), 1));
  }

  /** Stock that a route uses up, per unit. */
  public record Input(Position position, double perUnit) {}

  /** The undisturbed lead time of a route that the network has. */
  public double leadDays(Route route) {
    return route.makes()
        ? requireNonNull(recipe(route.origin())).leadDays()
        : requireNonNull(lane(route)).leadDays();
  }

  /** How goods usually flow, worked out on first use. */
  public RegularSourcing sourcing() {
    RegularSourcing known = sourcing;
    if (known == null) {
      known = new RegularSourcing(this);
      sourcing = known;
    }
    return known;
  }

  /** Periods in a plan: the setting, or else the longest supply path and as much again. */
  public int horizon() {
    Integer stated = settings().horizon();
    return stated != null ? stated : Math.max(8, 2 * sourcing().longestPath());
  }

  private static <K, V> Map<K, V> index(List<V> rows, Function<V, K> key) {
    Map<K, V> index = new HashMap<>();
    rows.forEach(row -> index.put(key.apply(row), row));
    return index;
  }
}
