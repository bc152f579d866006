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
 * @param overdueDays how long overdue supply is still counted on, and an overdue customer order
 *     stays open
 * @param outlierDays the days of usual flow above which an order that events have caused waits for
 *     approval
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
    double timeLimitSeconds,
    int overdueDays,
    Release release,
    int outlierDays,
    DemandSettings demand) {

  /** Who releases an order that is due. */
  public enum Release implements KeywordEnum {
    /** Replan does, unless the order is worth more than {@code approve_above}. */
    AUTOMATIC,
    /** Every order waits for a planner. */
    APPROVE
  }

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
        60,
        7,
        Release.AUTOMATIC,
        180,
        DemandSettings.DEFAULT);
  }

  public Settings withChangeCost(double perUnit) {
    return new Settings(
        name,
        start,
        periodDays,
        horizon,
        timezone,
        currency,
        objective,
        revisionMinutes,
        firmPeriods,
        perUnit,
        approveAbove,
        serviceLevel,
        gap,
        timeLimitSeconds,
        overdueDays,
        release,
        outlierDays,
        demand);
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

  public LocalDate periodEnd(LocalDate day) {
    return periodStart(day).plusDays(periodDays - 1L);
  }

  /**
   * Whether supply or a customer order that was due on a day is too late to be counted on today.
   */
  public boolean lapsed(LocalDate due, LocalDate today) {
    return due.plusDays(overdueDays).isBefore(today) && due.isBefore(periodStart(today));
  }

  /** A duration in whole periods, rounded up. */
  public int periods(double days) {
    return (int) Math.ceil(days / periodDays - 1e-9);
  }
}
