package io.replan.core.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.events.EventOrderKey;
import io.replan.core.network.Position;
import io.replan.core.store.InMemoryStore;
import io.replan.core.store.RetentionPolicy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StockLedgerTest {
  private static final Position BOLTS = Position.of("Shop", "Bolt");
  private static final Instant START = Instant.parse("2027-01-04T08:00:00Z");

  private final InMemoryStore store = new InMemoryStore();
  private final StockLedger ledger = new StockLedger(store);

  /** The finest steps put many movements in one millisecond; the longest span generations. */
  @ParameterizedTest
  @ValueSource(strings = {"PT0.00001S", "PT1S", "PT6H"})
  void aLateCountKeepsExactlyTheMovementsAfterIt(Duration step) {
    var random = new Random(11);
    List<StockMovement> all = new ArrayList<>();
    Instant counted = Instant.EPOCH;
    double found = 0;

    for (int i = 0; i < 2000; i++) {
      Instant now = START.plus(step.multipliedBy(i));
      ledger.sweep(now);
      var stamp = new EventOrderKey(now.plus(step.multipliedBy(random.nextInt(-120, 20))), "e" + i);
      if (random.nextInt(40) > 0) {
        all.add(new StockMovement(stamp.time(), random.nextInt(-9, 10)));
        ledger.move(BOLTS, stamp, all.get(all.size() - 1).change(), now);
      } else {
        assertThat(ledger.canCount(BOLTS, stamp, now)).isTrue();
        ledger.count(BOLTS, stamp, i);
        if (!stamp.time().isBefore(counted)) {
          counted = stamp.time();
          found = i;
        }
      }
      assertThat(quantity()).as("after event %s", i).isEqualTo(found + movedAfter(counted, all));
    }
  }

  @Test
  void movementsAreFiledSeveralAtATimeAndForgottenWhenTheyExpire() {
    for (int i = 0; i < 10 * MovementHistory.BATCH_SIZE; i++) {
      ledger.move(BOLTS, new EventOrderKey(START, "e" + i), 1, START);
    }
    assertThat(store.size()).as("the stock and its files").isEqualTo(11);

    ledger.sweep(START.plus(RetentionPolicy.MIN_RETENTION.multipliedBy(2)));

    assertThat(store.size()).as("the stock and how far was swept").isEqualTo(2);
    assertThat(quantity()).isEqualTo(10 * MovementHistory.BATCH_SIZE);
  }

  private double quantity() {
    return ledger.balances().stream().mapToDouble(StockLedger.Balance::quantity).sum();
  }

  private static double movedAfter(Instant time, List<StockMovement> movements) {
    return movements.stream()
        .filter(m -> m.time().isAfter(time))
        .mapToDouble(StockMovement::change)
        .sum();
  }
}
