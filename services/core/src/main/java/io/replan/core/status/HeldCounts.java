package io.replan.core.status;

import io.replan.core.events.Anomaly;
import io.replan.core.events.Event;
import io.replan.core.events.EventOrderKey;
import io.replan.core.events.Fact;
import io.replan.core.network.Position;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Counts that wait for the event clock to reach their time. */
public final class HeldCounts {
  /** A count. It is {@code early} once a clock event has come that is before it. */
  record HeldCount(Position position, double quantity, EventOrderKey stamp, boolean early) {
    String key() {
      return StoreKeys.of(position.site(), position.item(), stamp.event());
    }
  }

  private static final StateTable<HeldCount> HELD = StateTable.of("held-counts", HeldCount.class);

  private final Store store;

  public HeldCounts(Store store) {
    this.store = store;
  }

  public void hold(Fact.Counted counted, EventOrderKey stamp) {
    var count = new HeldCount(counted.position(), counted.quantity(), stamp, false);
    store.put(HELD, count.key(), count);
  }

  /** Drops the early counts of a position, because a count of the present has come after them. */
  public void replace(Position position) {
    List<HeldCount> held = new ArrayList<>();
    store.scan(
        HELD, StoreKeys.of(position.site(), position.item()), "", (key, count) -> held.add(count));
    held.stream().filter(HeldCount::early).forEach(count -> store.remove(HELD, count.key()));
  }

  /** Removes and returns the counts whose time has come, and marks the others as early. */
  public List<Event> takeDue(Instant now) {
    List<Event> due = new ArrayList<>();
    for (HeldCount count : store.all(HELD)) {
      EventOrderKey stamp = count.stamp();
      if (!stamp.time().isAfter(now)) {
        store.remove(HELD, count.key());
        due.add(
            new Event(
                stamp.event(), stamp.time(), new Fact.Counted(count.position(), count.quantity())));
      } else if (!count.early()) {
        store.put(
            HELD, count.key(), new HeldCount(count.position(), count.quantity(), stamp, true));
      }
    }
    return due;
  }

  List<Anomaly> anomalies() {
    return store.all(HELD).stream()
        .filter(HeldCount::early)
        .map(
            count ->
                new Anomaly(
                    Anomaly.Kind.CONFLICT,
                    StoreKeys.of(count.stamp().event(), "early count"),
                    count.position(),
                    count.stamp().time(),
                    "The count %s of %s is dated %s, which has not come. It applies then, unless a count of the present replaces it."
                        .formatted(count.stamp().event(), count.position(), count.stamp().time())))
        .toList();
  }
}
