package io.replan.simulator.twin;

import io.replan.core.network.Position;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;

/**
 * Demand as it once happened, by market and date. A market that it names sells nothing on the dates
 * that it leaves out; the demand of other markets is drawn.
 */
public record DemandRecording(Map<Position, NavigableMap<LocalDate, Double>> quantities) {

  public static final DemandRecording NONE = new DemandRecording(Map.of());

  /** What a market sold from one day up to, but not on, another. */
  OptionalDouble between(Position market, LocalDate from, LocalDate until) {
    NavigableMap<LocalDate, Double> days = quantities.get(market);
    if (days == null) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        days.subMap(from, until).values().stream().mapToDouble(Double::doubleValue).sum());
  }
}
