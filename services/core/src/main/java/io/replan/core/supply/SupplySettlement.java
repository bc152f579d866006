package io.replan.core.supply;

import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.Anomaly;
import io.replan.core.events.EventOrderKey;
import io.replan.core.events.OrderId;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.store.SequenceCounters;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One pass that derives again the orders which new reports touch, stores their progress and posts
 * their stock movements.
 */
final class SupplySettlement {
  private record Derived(
      @Nullable OrderProgress progress, PostingRegister.Posted posted, List<Anomaly> anomalies) {}

  private final Network network;
  private final PublishedOrderLookup book;
  private final StockPoster stock;
  private final Instant now;
  private final SupplyDirectory directory;
  private final SupplyStatus status;
  private final PostingRegister postings;
  private final AnomalyRegister anomalies;
  private final SequenceCounters counters;
  private final Map<String, ReportRouter> routers = new HashMap<>();
  private final Set<String> settledDocuments = new HashSet<>();
  private final Set<OrderId> settledOrders = new HashSet<>();

  SupplySettlement(
      Store store,
      Network network,
      PublishedOrderLookup book,
      SupplyDirectory directory,
      StockPoster stock,
      Instant now) {
    this.network = network;
    this.book = book;
    this.directory = directory;
    this.stock = stock;
    this.now = now;
    status = new SupplyStatus(store);
    postings = new PostingRegister(store);
    anomalies = new AnomalyRegister(store);
    counters = new SequenceCounters(store);
  }

  /**
   * Settles a document that has new reports. Nothing is written if it throws {@link
   * SupplyJournal.TooLargeException}.
   */
  void settle(String name) {
    Set<String> documents = affectedBy(name);
    documents.removeAll(settledDocuments);
    Map<OrderId, Derived> derived = new LinkedHashMap<>();
    for (String document : documents) {
      ordersOf(document).stream()
          .filter(order -> !settledOrders.contains(order))
          .forEach(order -> derived.computeIfAbsent(order, this::derive));
    }
    documents.forEach(
        document -> anomalies.saveForDocument(document, router(document).anomalies()));
    derived.forEach(this::commit);
    settledDocuments.addAll(documents);
    settledOrders.addAll(derived.keySet());
  }

  /**
   * The documents whose reports may now belong to other orders than before. Shipments are affected
   * only by what defines or links an order.
   */
  private Set<String> affectedBy(String name) {
    boolean defines =
        directory.latest(name, report -> report.isLink() || report.declaresOrder()) != null;
    Set<String> affected = new LinkedHashSet<>(List.of(name));
    directory.mentions(name).forEach(mention -> affected.add(mention.document()));
    ordersOf(name).forEach(order -> affected.addAll(directory.sources(order)));
    affected.removeIf(
        other ->
            !other.equals(name)
                && !defines
                && router(other).isShipment()
                && router(other).anomalies().isEmpty());
    return affected;
  }

  /** The orders that a document has reports on, or had at their last settlement. */
  private Set<OrderId> ordersOf(String document) {
    Set<OrderId> orders = new LinkedHashSet<>(router(document).assignments().keySet());
    orders.addAll(postings.ordersOf(document));
    return orders;
  }

  private Derived derive(OrderId order) {
    List<Assignment> assignments =
        directory.sources(order).stream()
            .flatMap(
                document -> router(document).assignments().getOrDefault(order, List.of()).stream())
            .toList();
    if (assignments.isEmpty()) {
      List<OrderId> others = book.contains(order) ? directory.orders(order.value()) : List.of();
      boolean merged = !others.isEmpty() && !others.contains(order);
      return new Derived(
          merged ? OrderProgress.none(order, others.get(0)) : null,
          PostingRegister.Posted.NOTHING,
          List.of());
    }
    var activity = new OrderActivity(directory.definition(order), assignments);
    Route route = activity.order.route();
    List<Network.Input> fixed = postings.of(order).components();
    List<Network.Input> components =
        route.makes() ? requireNonNullElse(fixed, network.inputsOf(route)) : List.of();
    var movements = new OrderPostings(activity, components, network.settings());
    return new Derived(
        new OrderProgressCalculator(activity, network.settings())
            .progress(movements.workInProgress()),
        new PostingRegister.Posted(
            assignments.stream().map(Assignment::document).distinct().toList(),
            PostingRegister.postings(movements.movements()),
            route.makes() && !activity.receipts.isEmpty() ? components : null),
        OrderAnomalies.of(activity, movements, components, book, directory));
  }

  private void commit(OrderId order, Derived derived) {
    status.save(order, derived.progress());
    anomalies.saveForOrder(order, derived.anomalies());
    List<PostingRegister.Posting> difference = postings.replace(order, derived.posted());
    if (!difference.isEmpty()) {
      String id = StoreKeys.of("settlement", counters.next("settlements"));
      difference.forEach(
          each ->
              stock.post(each.position(), new EventOrderKey(each.time(), id), each.change(), now));
    }
  }

  private ReportRouter router(String document) {
    return routers.computeIfAbsent(document, name -> new ReportRouter(name, directory));
  }
}
