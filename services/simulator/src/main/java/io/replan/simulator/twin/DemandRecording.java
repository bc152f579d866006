package io.replan.simulator.twin;

import io.replan.core.network.Position;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;

/**
 * Recorded demand by market and date. A market in the recording has no demand on missing dates.
 * Demand in other markets is sampled.
 */
public record DemandRecording(Map<Position, NavigableMap<LocalDate, Double>> quantities) {

  public static final DemandRecording NONE = new DemandRecording(Map.of());

  /**
   * A market's demand from {@code from} inclusive to {@code until} exclusive, or empty if it is not
   * recorded.
   */
  OptionalDouble between(Position market, LocalDate from, LocalDate until) {
    NavigableMap<LocalDate, Double> days = quantities.get(market);
    if (days == null) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        days.subMap(from, until).values().stream().mapToDouble(Double::doubleValue).sum());
  }
}
