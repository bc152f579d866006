package io.replan.web.pages;

import io.quarkus.qute.TemplateExtension;
import io.replan.web.lists.RelativeUrl;
import java.text.NumberFormat;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** How templates write numbers and dates: {@code {order.quantity.units}}. */
@TemplateExtension
final class TemplateFormats {
  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.US);
  private static final DateTimeFormatter DATE_TIME =
      DateTimeFormatter.ofPattern("d MMM HH:mm 'UTC'", Locale.US).withZone(ZoneOffset.UTC);

  private TemplateFormats() {}

  static String whole(Double amount) {
    return String.format(Locale.US, "%,d", Math.round(amount)).replace('-', '−');
  }

  static String count(Integer count) {
    return String.format(Locale.US, "%,d", count);
  }

  /** A quantity that is ordered or counted, in full. */
  static String exact(Double quantity) {
    return decimal(quantity, 6);
  }

  /** A projected quantity, with fewer decimals the larger it is. */
  static String units(Double quantity) {
    double size = Math.abs(quantity);
    return decimal(quantity, size >= 100 ? 0 : size >= 1 ? 1 : 3);
  }

  static String percent(Double share) {
    // A share just below 1 must not be rounded up to 100%.
    boolean nearlyAll = share > 0.99 && share < 1 - 1e-9;
    return decimal(
            nearlyAll ? Math.min(99.99, 100 * share) : 100 * share,
            nearlyAll || Math.abs(share) < 0.01 ? 2 : 1)
        + "%";
  }

  /** Formats a what-if measure according to its unit. */
  static String as(Double figure, String unit) {
    return switch (unit) {
      case "share" -> percent(figure);
      case "units" -> units(figure);
      default -> whole(figure);
    };
  }

  static String signed(Double change, String unit) {
    String text = as(change, unit);
    return change > 0 && !text.equals(as(0.0, unit)) ? "+" + text : text;
  }

  static String day(LocalDate date) {
    return DAY.format(date);
  }

  static String moment(Instant time) {
    return DATE_TIME.format(time);
  }

  static String ago(Long seconds) {
    Duration age = Duration.ofSeconds(seconds);
    if (age.toMinutes() < 1) {
      return "just now";
    }
    if (age.toHours() < 2) {
      return age.toMinutes() + " min ago";
    }
    return age.toDays() < 2 ? age.toHours() + " h ago" : age.toDays() + " days ago";
  }

  /** A keyword as a label: {@code in-transit} becomes "In transit". */
  static String label(String keyword) {
    return keyword.substring(0, 1).toUpperCase(Locale.ROOT)
        + keyword.substring(1).replace('-', ' ');
  }

  static String encoded(String text) {
    return RelativeUrl.encode(text);
  }

  private static String decimal(double number, int places) {
    NumberFormat format = NumberFormat.getNumberInstance(Locale.US);
    format.setMaximumFractionDigits(places);
    String text = format.format(number);
    return text.equals("-0") ? "0" : text.replace('-', '−');
  }
}
