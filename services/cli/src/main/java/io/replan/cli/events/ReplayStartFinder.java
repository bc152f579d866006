package io.replan.cli.events;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Network;
import io.replan.core.store.RetentionPolicy;
import io.replan.wire.EventFileReader;
import io.replan.wire.EventRecordReader;
import io.replan.wire.ParsedInput;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Buffers a file's events until its first clock event, to find the date on which a replay starts. A
 * network without a {@code start} setting begins today, and in event time only the file can say
 * what day that is.
 */
final class ReplayStartFinder {
  private final EventRecordReader reader = new EventRecordReader();
  private final Network network;
  private final List<EventFileReader.Entry> entries = new ArrayList<>();
  private final List<Instant> times = new ArrayList<>();

  ReplayStartFinder(Network network) {
    this.network = network;
  }

  /**
   * Buffers an entry. At a clock event, returns the earliest event time within the retention
   * period.
   */
  Optional<Instant> hold(EventFileReader.Entry entry) {
    entries.add(entry);
    if (reader.read(entry.bytes(), network.name(), network.settings().timezone())
        instanceof ParsedInput.ValidEvent valid) {
      Event event = valid.event();
      times.add(event.time());
      if (event.fact() instanceof Fact.Tick) {
        return times.stream()
            .filter(time -> !RetentionPolicy.expired(time, event.time()))
            .min(Comparator.naturalOrder());
      }
    }
    return Optional.empty();
  }

  List<EventFileReader.Entry> held() {
    return entries;
  }
}
