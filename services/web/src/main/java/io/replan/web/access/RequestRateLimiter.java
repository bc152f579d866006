package io.replan.web.access;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Counts each caller's requests in the current second. Thread-safe. */
final class RequestRateLimiter {
  private final int limit;
  private final Map<String, Integer> counts = new HashMap<>();
  private long second;

  RequestRateLimiter(int limit) {
    this.limit = limit;
  }

  synchronized boolean tryAcquire(String caller, Instant now) {
    if (now.getEpochSecond() != second) {
      second = now.getEpochSecond();
      counts.clear();
    }
    return counts.merge(caller, 1, Integer::sum) <= limit;
  }
}
