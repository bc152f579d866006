package io.replan.core.network;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * The settings table, with its defaults filled in.
 *
 * @param horizon periods in a plan, or null for enough to cover the longest supply path
 * @param changeCost charge per unit for moving a published order, or null to scale it to the item
 */
public record Settings(
    String name,
    LocalDate start,
    int periodDays,
    @Nullable Integer horizon,
    ZoneId timezone,
    String currency,
    Objective objective,
    double revisionMinutes,
    int firmPeriods,
    @Nullable Double changeCost,
    double approveAbove,
    double serviceLevel,
    double gap,
    double timeLimitSeconds) {

  public static Settings defaults(String name, LocalDate start) {
    return new Settings(
        name,
        start,
        1,
        null,
        ZoneOffset.UTC,
        "USD",
        Objective.DEFAULT,
        60,
        0,
        null,
        Double.POSITIVE_INFINITY,
        0.95,
        0.001,
        60);
  }

  /** The business day on which something happened. */
  public LocalDate dayOf(Instant time) {
    return LocalDate.ofInstant(time, timezone);
  }

  public Instant startOf(LocalDate day) {
    return day.atStartOfDay(timezone).toInstant();
  }

  /** The first day of the period that holds this day. */
  public LocalDate periodStart(LocalDate day) {
    return day.minusDays(Math.floorMod(ChronoUnit.DAYS.between(start, day), periodDays));
  }

  /** A duration in whole periods, rounded up. */
  public int periods(double days) {
    return (int) Math.ceil(days / periodDays - 1e-9);
  }
}
