package io.replan.core.plan;

import io.replan.core.network.KeywordEnum;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * A profit statement. Band penalties and change costs guide the plan but are not real costs, so
 * they are listed and left out of profit.
 */
public record Statement(Map<Line, Double> amounts) {
  /** A line of the statement. */
  public enum Line implements KeywordEnum {
    REVENUE,
    PURCHASES,
    PRODUCTION,
    FREIGHT,
    EXPEDITING,
    LOADS,
    TRANSIT,
    HANDLING,
    HOLDING,
    SETUPS,
    IDLE,
    OVERTIME,
    SHORTAGE,
    BAND_PENALTIES,
    CHANGE_COSTS;

    /** Whether it is deducted from profit. */
    public boolean cost() {
      return this != REVENUE && this != BAND_PENALTIES && this != CHANGE_COSTS;
    }
  }

  public double amount(Line line) {
    return amounts.getOrDefault(line, 0.0);
  }

  public double profit() {
    return amount(Line.REVENUE)
        - Arrays.stream(Line.values()).filter(Line::cost).mapToDouble(this::amount).sum();
  }

  /** Adds up a statement. */
  public static final class Builder {
    private final Map<Line, Double> amounts = new EnumMap<>(Line.class);

    public void add(Line line, double amount) {
      amounts.merge(line, amount, Double::sum);
    }

    public Statement build() {
      return new Statement(Collections.unmodifiableMap(new EnumMap<>(amounts)));
    }
  }
}
