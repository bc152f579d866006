package io.replan.core.replanning;

import io.replan.core.desk.Clockwork;
import io.replan.core.events.Event;
import io.replan.core.events.EventOrderKey;
import io.replan.core.events.Fact;
import io.replan.core.network.Network;
import io.replan.core.network.Settings;
import io.replan.core.status.HeldCounts;
import io.replan.core.status.NetworkState;
import io.replan.core.status.TimestampAnomalies;
import io.replan.core.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Keeps events that are dated in the future from overriding the present.
 *
 * <p>On the wall clock nothing can have happened after it arrived, so such an event is dated at its
 * arrival. On the event clock, events run ahead of the time until the next clock event. There a
 * count of a later day waits for its time, and a disruption or mode that a clock event has not
 * reached is dated at that clock event.
 */
final class FutureEvents {
  /** Clocks of different machines may differ by this much without anything being wrong. */
  private static final Duration MAX_CLOCK_SKEW = Duration.ofMinutes(1);

  private final Settings settings;
  private final boolean wallClock;
  private final NetworkState state;
  private final TimestampAnomalies anomalies;
  private final HeldCounts counts;

  FutureEvents(Store store, Network network, Clockwork clockMode, NetworkState state) {
    this.state = state;
    settings = network.settings();
    wallClock = clockMode == Clockwork.WALL;
    anomalies = new TimestampAnomalies(store);
    counts = new HeldCounts(store);
  }

  /**
   * The event with the time at which it counts. Events that are dated anew keep their order of
   * arrival.
   */
  Event dated(Event event, Instant now) {
    if (!wallClock
        || event.fact() instanceof Fact.Tick
        || !event.time().isAfter(now.plus(MAX_CLOCK_SKEW))) {
      return event;
    }
    Instant next = anomalies.lastRedating().plusMillis(1);
    return new Event(event.id(), next.isAfter(now) ? next : now, event.fact());
  }

  /** Returns whether an accepted event was dated anew, which an alert then says. */
  boolean noteRedating(Event sent, Event dated) {
    boolean redated = !sent.time().equals(dated.time());
    if (redated) {
      anomalies.redated(sent, dated.time());
    }
    return redated;
  }

  /** Returns whether the event is kept until its time, and so must not be applied now. */
  boolean holds(Event event, Instant now) {
    if (wallClock || !(event.fact() instanceof Fact.Counted counted)) {
      return false;
    }
    if (settings.dayOf(event.time()).isAfter(settings.dayOf(now))) {
      counts.hold(counted, EventOrderKey.of(event));
      return true;
    }
    counts.replace(counted.position());
    return false;
  }

  /** Handles a clock event, and returns whether a count's time has come. */
  boolean advanceTo(Instant now) {
    if (wallClock) {
      return false;
    }
    state.disruptions().dateNoLaterThan(now);
    state.operatingMode().dateNoLaterThan(now);
    List<Event> due = counts.takeDue(now);
    due.forEach(count -> state.apply(count, now));
    return !due.isEmpty();
  }
}
