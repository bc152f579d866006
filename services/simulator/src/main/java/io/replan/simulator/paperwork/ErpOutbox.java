package io.replan.simulator.paperwork;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.QuantityArithmetic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;

/** Gives the ERP's reports an id and a time, and sends some of them twice. */
final class ErpOutbox {
  private static final double SAME_ID_REPEATS = 0.1;
  private static final double NEW_ID_REPEATS = 0.1;
  private static final double WRONG_BOOKINGS = 0.1;
  private static final double REBOOKED_NEXT_PERIOD = 0.05;
  private static final double SPLITS = 0.3;

  private final Network network;
  private final Random random;
  private final List<Event> unsent = new ArrayList<>();
  private final List<Runnable> corrections = new ArrayList<>();
  private Instant now = Instant.EPOCH;
  private long count;

  ErpOutbox(Network network, Random random) {
    this.network = network;
    this.random = random;
  }

  /** Moves the clock on. It also advances by a millisecond with each report. */
  void advanceTo(Instant time) {
    now = time.isAfter(now) ? time : now;
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  @SafeVarargs
  final <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /**
   * Sends a report that can be recognised as a repeat by its content, so it may come again under a
   * new id.
   */
  void send(Fact fact) {
    sendUnderOneId(fact);
    if (chance(NEW_ID_REPEATS)) {
      unsent.add(event(fact));
    }
  }

  /** Sends a report of which a copy under a new id could not be told from a second movement. */
  void sendUnderOneId(Fact fact) {
    now = now.plusMillis(1);
    Event event = event(fact);
    unsent.add(event);
    if (chance(SAME_ID_REPEATS)) {
      unsent.add(event);
    }
  }

  /**
   * Books a movement. A clerk may first book a wrong quantity and reverse it, or reverse the right
   * one in the next period and book it again.
   *
   * @param booking makes the report for a quantity, which is negative in a reversal
   * @param recognisable whether a copy under a new id can be told from a second movement
   */
  void book(double quantity, DoubleFunction<Fact> booking, boolean recognisable) {
    if (chance(WRONG_BOOKINGS)) {
      double wrong = QuantityArithmetic.round(quantity * oneOf(0.1, 1.0, 10.0));
      sendUnderOneId(booking.apply(wrong));
      sendUnderOneId(booking.apply(-wrong));
    }
    if (recognisable) {
      send(booking.apply(quantity));
    } else {
      sendUnderOneId(booking.apply(quantity));
    }
    if (chance(REBOOKED_NEXT_PERIOD)) {
      corrections.add(
          () -> {
            sendUnderOneId(booking.apply(-quantity));
            sendUnderOneId(booking.apply(quantity));
          });
    }
  }

  /** Sends the corrections of the bookings so far. */
  void sendCorrections() {
    corrections.forEach(Runnable::run);
    corrections.clear();
  }

  /** The quantity whole, or in two parts that may be equal. */
  List<Double> parts(double quantity, ItemId item) {
    double first = network.item(item).round(quantity * oneOf(0.5, 0.3, 0.8));
    double rest = QuantityArithmetic.remaining(quantity, first);
    return chance(SPLITS) && first > 0 && rest > 0 ? List.of(first, rest) : List.of(quantity);
  }

  List<Event> drain() {
    List<Event> events = List.copyOf(unsent);
    unsent.clear();
    return events;
  }

  private Event event(Fact fact) {
    count++;
    return new Event("erp-" + count, now, fact);
  }
}
