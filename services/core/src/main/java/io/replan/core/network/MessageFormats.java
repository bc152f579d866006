package io.replan.core.network;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Formats dates and quantities for the text of reasons and alerts. */
public final class MessageFormats {
  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);

  private MessageFormats() {}

  /** Such as {@code 14 Jan}. */
  public static String day(LocalDate day) {
    return DAY.format(day);
  }

  /** Such as {@code 1 day} or {@code 6 days}. */
  public static String days(double days) {
    return quantity(days) + (days == 1 ? " day" : " days");
  }

  /** With at most two decimals, and more only where those would show nothing. */
  public static String quantity(double quantity) {
    int decimals = Math.abs(quantity) < 0.01 ? 6 : 2;
    return BigDecimal.valueOf(quantity)
        .setScale(decimals, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** To the nearest unit in which the goods are counted, unless it is less than one. */
  public static String quantity(double quantity, double unit) {
    return quantity(quantity < unit ? quantity : Math.rint(quantity / unit) * unit);
  }

  /** A share, such as {@code 40%}. */
  public static String percent(double share) {
    return quantity(Math.rint(share * 1000) / 10) + "%";
  }
}
