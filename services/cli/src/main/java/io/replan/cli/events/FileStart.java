package io.replan.cli.events;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Network;
import io.replan.core.status.Retention;
import io.replan.wire.EventFile;
import io.replan.wire.EventReader;
import io.replan.wire.Incoming;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Holds a file's first events back until its first clock event. A network that states no start
 * begins today, and on the event clock only the file can say what day that is.
 */
final class FileStart {
  private final EventReader reader = new EventReader();
  private final Network network;
  private final List<EventFile.Entry> entries = new ArrayList<>();
  private final List<Instant> times = new ArrayList<>();

  FileStart(Network network) {
    this.network = network;
  }

  /** Holds an entry. At a clock event, gives the earliest time that is not of the distant past. */
  Optional<Instant> hold(EventFile.Entry entry) {
    entries.add(entry);
    if (reader.read(entry.bytes(), network.name(), network.settings().timezone())
        instanceof Incoming.Happened happened) {
      Event event = happened.event();
      times.add(event.time());
      if (event.fact() instanceof Fact.Tick) {
        return times.stream()
            .filter(time -> !Retention.expired(time, event.time()))
            .min(Comparator.naturalOrder());
      }
    }
    return Optional.empty();
  }

  List<EventFile.Entry> held() {
    return entries;
  }
}
