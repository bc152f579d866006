package io.replan.engine;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;

/**
 * Replaces a stream thread that dies. If threads keep dying, shuts Kafka Streams down, so that the
 * liveness probe fails and the process is restarted.
 */
final class StreamThreadRestartPolicy implements StreamsUncaughtExceptionHandler {
  private static final int MAX_RESTARTS = 5;
  private static final Duration RESTART_WINDOW = Duration.ofMinutes(2);

  private final Clock clock;
  private final List<Instant> recent = new ArrayList<>();

  StreamThreadRestartPolicy(Clock clock) {
    this.clock = clock;
  }

  @Override
  public synchronized StreamThreadExceptionResponse handle(Throwable failure) {
    Instant now = clock.instant();
    recent.removeIf(time -> time.isBefore(now.minus(RESTART_WINDOW)));
    recent.add(now);
    return recent.size() > MAX_RESTARTS
        ? StreamThreadExceptionResponse.SHUTDOWN_CLIENT
        : StreamThreadExceptionResponse.REPLACE_THREAD;
  }
}
