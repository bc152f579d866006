package io.replan.planner.pages;

import io.quarkus.qute.TemplateExtension;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** How templates write numbers and dates: {@code {order.quantity.units}}. */
@TemplateExtension
final class Formats {
  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.US);

  private Formats() {}

  static String whole(Double amount) {
    return String.format(Locale.US, "%,d", Math.round(amount));
  }

  static String units(Double quantity) {
    return NumberFormat.getNumberInstance(Locale.US).format(quantity);
  }

  static String percent(Double share) {
    return String.format(Locale.US, "%.1f%%", 100 * share);
  }

  static String day(LocalDate date) {
    return DAY.format(date);
  }

  static String joined(List<?> parts) {
    return parts.stream().map(Object::toString).collect(Collectors.joining("; "));
  }
}
