package io.replan.core.replanning;

import static io.replan.core.replanning.SmallNetwork.PARTS;
import static io.replan.core.replanning.SmallNetwork.SOLD;
import static io.replan.core.replanning.SmallNetwork.START;
import static io.replan.core.replanning.SmallNetwork.hour;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.desk.Clockwork;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.ShipmentId;
import io.replan.core.plan.Snapshot;
import io.replan.core.store.InMemoryStore;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.time.Instant;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

/** The work for an event is counted as the text of the values that it reads and writes. */
class SupplyEventCostTest {
  private static final ShipmentId TRUCK = new ShipmentId("TRUCK");

  @Test
  void fourTimesTheLinesAndReceiptsOnOneShipmentTakeFourTimesTheWork() {
    assertThat(work(8000)).isLessThan(4.4 * work(2000));
  }

  private static double work(int lines) {
    var store = new CountingStore();
    var planner = new NetworkPlanner(store, SmallNetwork.network(), Clockwork.EVENTS);
    planner.loadMasterData(null, Instant.EPOCH);
    for (int i = 0; i < lines; i++) {
      String line = Integer.toString(i);
      Instant time = hour(1).plusSeconds(i);
      planner.accept(
          new Event(
              "d" + i,
              time,
              new Fact.Departed(
                  TRUCK, SOLD.site(), PARTS.site(), PARTS.item(), 1, START, null, null, line)),
          Instant.EPOCH);
      planner.accept(
          new Event(
              "r" + i,
              time,
              new Fact.Received(TRUCK, 1, false, null, null, i % 2 == 0 ? line : null)),
          Instant.EPOCH);
      if (i % 500 == 0) {
        planner.catchUp(Instant.EPOCH);
      }
    }
    Snapshot snapshot = planner.closeWindow(Instant.EPOCH).orElseThrow().snapshot();
    assertThat(snapshot.stocks()).contains(new Snapshot.OnHand(PARTS, 100 + lines));
    assertThat(snapshot.inbound()).isEmpty();
    return store.characters;
  }

  private static final class CountingStore implements Store {
    private final Store store = new InMemoryStore();
    private double characters;

    @Override
    public <V> V get(StateTable<V> table, String key) {
      return count(store.get(table, key));
    }

    @Override
    public <V> void put(StateTable<V> table, String key, V value) {
      store.put(table, key, count(value));
    }

    @Override
    public void remove(StateTable<?> table, String key) {
      store.remove(table, key);
    }

    @Override
    public <V> void scanWhile(
        StateTable<V> table, String prefix, String from, BiPredicate<String, V> visitor) {
      store.scanWhile(table, prefix, from, (key, value) -> visitor.test(key, count(value)));
    }

    private <V> V count(V value) {
      characters += String.valueOf(value).length();
      return value;
    }
  }
}
