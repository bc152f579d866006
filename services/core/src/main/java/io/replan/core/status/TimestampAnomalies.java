package io.replan.core.status;

import io.replan.core.events.Anomaly;
import io.replan.core.events.Event;
import io.replan.core.network.Position;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The latest doubt of each kind about events' times. A faulty feed thus gives one alert, and not
 * one for each event.
 */
public final class TimestampAnomalies {
  record Doubt(Instant time, String message) {}

  private static final StateTable<Doubt> DOUBTS = StateTable.of("timestamp-doubts", Doubt.class);
  private static final String REDATED = "future times";
  private static final String TIED = "times of counts";
  private static final Duration SHOWN_FOR = Duration.ofDays(2);

  private final Store store;

  public TimestampAnomalies(Store store) {
    this.store = store;
  }

  /** The time that the last event from the future was given. */
  public Instant lastRedating() {
    Doubt last = store.get(DOUBTS, REDATED);
    return last == null ? Instant.EPOCH : last.time();
  }

  public void redated(Event sent, Instant time) {
    String message =
        "The %s event %s is dated %s, but arrived at %s, and counts as of then. Check the sender's clock and time zone."
            .formatted(sent.fact().feed().keyword(), sent.id(), sent.time(), time);
    store.put(DOUBTS, REDATED, new Doubt(time, message));
  }

  /** Notes that a movement has the very time of a count. */
  void tied(Position position, Instant time) {
    Doubt last = store.get(DOUBTS, TIED);
    if (last == null || time.isAfter(last.time())) {
      String message =
          "A count and a movement of %s have the same time, %s, so the count is taken to include the movement. If it does not, date the count earlier."
              .formatted(position, time);
      store.put(DOUBTS, TIED, new Doubt(time, message));
    }
  }

  List<Anomaly> anomalies(Instant now) {
    List<Anomaly> anomalies = new ArrayList<>();
    store.scan(
        DOUBTS,
        "",
        "",
        (subject, doubt) -> {
          if (doubt.time().plus(SHOWN_FOR).isAfter(now)) {
            Anomaly.Kind kind = subject.equals(TIED) ? Anomaly.Kind.REPEAT : Anomaly.Kind.DOUBT;
            anomalies.add(
                new Anomaly(kind, StoreKeys.of(subject), null, doubt.time(), doubt.message()));
          }
        });
    return anomalies;
  }
}
