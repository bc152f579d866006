package io.replan.core.status;

import io.replan.core.events.EventOrderKey;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.store.RetentionPolicy;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Stock on hand by position: the latest count plus the movements after it. */
public final class StockLedger {
  /**
   * A position's stock.
   *
   * @param counted the stamp of the latest count
   * @param corrected the total of all adjustments and count differences, used to explain order
   *     changes
   * @param unfiled the movements since the count that do not yet fill a batch of the movement
   *     history
   */
  public record Balance(
      Position position,
      EventOrderKey counted,
      Instant lastMoved,
      double quantity,
      double corrected,
      List<StockMovement> unfiled) {}

  private static final StateTable<Balance> BALANCES = StateTable.of("stock", Balance.class);
  private static final Instant NEVER = Instant.EPOCH.minusMillis(1);

  private final Store store;
  private final MovementHistory history;

  public StockLedger(Store store) {
    this.store = store;
    history = new MovementHistory(store);
  }

  public List<Balance> balances() {
    return store.all(BALANCES);
  }

  /** Up to the last few movements since the latest count. */
  public List<StockMovement> recentMovements(Position position) {
    return balance(position).unfiled();
  }

  /** The stock at a time, as far as the movements since the latest count tell. */
  public double quantityAt(Position position, Instant time) {
    Balance balance = balance(position);
    return balance.quantity()
        - after(time, movementsFrom(time, balance).stream())
            .mapToDouble(StockMovement::change)
            .sum();
  }

  /** Whether a position has been counted after a time. */
  public boolean countedAfter(Position position, Instant time) {
    return balance(position).counted().time().isAfter(time);
  }

  /** Takes the tables' count, unless the position already has live stock. */
  void open(Position position, Instant time, double quantity) {
    if (store.get(BALANCES, StoreKeys.of(position)) == null) {
      save(
          new Balance(
              position,
              new EventOrderKey(time, ""),
              NEVER,
              QuantityArithmetic.round(quantity),
              0,
              List.of()));
    }
  }

  /** False for a count so old that the movements after it are no longer all known. */
  public boolean canCount(Position position, EventOrderKey stamp, Instant now) {
    Balance balance = balance(position);
    return !stamp.after(balance.counted())
        || !balance.lastMoved().isAfter(stamp.time())
        || RetentionPolicy.generation(stamp.time()) >= RetentionPolicy.oldestGeneration(now);
  }

  /** Whether the count changed the stock. */
  boolean count(Position position, EventOrderKey stamp, double counted) {
    Balance before = balance(position);
    if (!stamp.after(before.counted())) {
      return false;
    }
    List<StockMovement> since = movementsFrom(stamp.time(), before);
    if (since.stream().anyMatch(movement -> movement.time().equals(stamp.time()))) {
      new TimestampAnomalies(store).tied(position, stamp.time());
    }
    double quantity =
        after(stamp.time(), since.stream())
            .mapToDouble(StockMovement::change)
            .reduce(counted, QuantityArithmetic::sum);
    double difference = QuantityArithmetic.sum(quantity, -before.quantity());
    save(
        new Balance(
            position,
            stamp,
            before.lastMoved(),
            quantity,
            QuantityArithmetic.sum(before.corrected(), difference),
            after(stamp.time(), before.unfiled().stream()).toList()));
    return difference != 0;
  }

  /**
   * Posts a movement, and returns whether the stock changed. An event must not move the same
   * position twice at one time.
   */
  boolean move(Position position, EventOrderKey stamp, double change, Instant now) {
    return post(position, stamp, change, 0, now);
  }

  /** Posts an unplanned movement, which also counts as a correction. */
  boolean adjust(Position position, EventOrderKey stamp, double change, Instant now) {
    return post(position, stamp, change, change, now);
  }

  void sweep(Instant now) {
    history.sweep(now);
  }

  private boolean post(
      Position position, EventOrderKey stamp, double change, double correction, Instant now) {
    Balance before = balance(position);
    Instant time = stamp.time();
    if (QuantityArithmetic.round(change) == 0) {
      return false;
    }
    if (!time.isAfter(before.counted().time())) {
      if (time.equals(before.counted().time()) && !before.counted().event().isEmpty()) {
        new TimestampAnomalies(store).tied(position, time);
      }
      // The count has overtaken this movement, which explains that much of its difference.
      if (correction == 0 && !before.counted().event().isEmpty()) {
        save(
            new Balance(
                position,
                before.counted(),
                before.lastMoved(),
                before.quantity(),
                QuantityArithmetic.sum(before.corrected(), -change),
                before.unfiled()));
      }
      return false;
    }
    List<StockMovement> unfiled = new ArrayList<>(before.unfiled());
    unfiled.add(new StockMovement(time, change));
    if (unfiled.size() == MovementHistory.BATCH_SIZE) {
      history.add(position, unfiled, stamp, now);
      unfiled = List.of();
    }
    save(
        new Balance(
            position,
            before.counted(),
            time.isAfter(before.lastMoved()) ? time : before.lastMoved(),
            QuantityArithmetic.sum(before.quantity(), change),
            QuantityArithmetic.sum(before.corrected(), correction),
            unfiled));
    return true;
  }

  /** The known movements at or after a time, and possibly earlier ones. */
  private List<StockMovement> movementsFrom(Instant time, Balance balance) {
    if (balance.lastMoved().isBefore(time)) {
      return List.of();
    }
    List<StockMovement> batched = history.around(balance.position(), time, balance.lastMoved());
    return Stream.concat(batched.stream(), balance.unfiled().stream()).toList();
  }

  private static Stream<StockMovement> after(Instant time, Stream<StockMovement> movements) {
    return movements.filter(movement -> movement.time().isAfter(time));
  }

  private Balance balance(Position position) {
    Balance known = store.get(BALANCES, StoreKeys.of(position));
    return known != null
        ? known
        : new Balance(position, new EventOrderKey(NEVER, ""), NEVER, 0, 0, List.of());
  }

  private void save(Balance balance) {
    store.put(BALANCES, StoreKeys.of(balance.position()), balance);
  }
}
