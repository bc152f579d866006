package io.replan.web.pages;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.replan.web.reports.StockOutlook;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Projected stock on a canvas of 1000 by 320 units. All but the labels are SVG paths.
 *
 * @param band from the minimum to the maximum
 * @param previous empty in a first plan
 */
public record StockChart(
    String band,
    String stock,
    String previous,
    String receipts,
    String demand,
    String unmet,
    List<Label> levels,
    List<Label> days) {
  private static final double LEFT = 70;
  private static final double RIGHT = 990;
  private static final double TOP = 14;
  private static final double BOTTOM = 290;
  private static final int MAX_DATE_LABELS = 10;
  private static final int GRID_INTERVALS = 4;

  /** A mark on an axis. */
  public record Label(long at, String text) {}

  /** Maps periods and quantities to canvas coordinates. */
  private record Scale(int periods, double low, double high) {
    double width() {
      return (RIGHT - LEFT) / periods;
    }

    double x(int period) {
      return LEFT + (period + 0.5) * width();
    }

    long y(double quantity) {
      return Math.round(BOTTOM - (Math.min(quantity, high) - low) / (high - low) * (BOTTOM - TOP));
    }
  }

  static StockChart of(StockOutlook outlook) {
    List<StockOutlook.Step> periods = outlook.periods();
    var range =
        Stream.concat(
                Stream.of(0.0, 1.0, outlook.min()),
                periods.stream()
                    .flatMap(
                        period ->
                            Stream.of(
                                period.closing(),
                                period.receipts(),
                                outgoing(period),
                                period.unmet(),
                                requireNonNullElse(period.previous(), 0.0))))
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    // A far-off maximum would flatten everything else.
    double max = requireNonNullElse(outlook.max(), Double.POSITIVE_INFINITY);
    double top = max <= 2 * range.getMax() ? Math.max(max, range.getMax()) : range.getMax();
    double unit = roundStep((top - range.getMin()) / GRID_INTERVALS);
    int lowest = (int) Math.floor(range.getMin() / unit + 1e-9);
    int highest = (int) Math.ceil(top / unit);
    var scale = new Scale(periods.size(), lowest * unit, highest * unit);
    int stride = (periods.size() + MAX_DATE_LABELS - 1) / MAX_DATE_LABELS;
    return new StockChart(
        outlook.min() > 0 || outlook.max() != null
            ? box(LEFT, RIGHT, scale.y(outlook.min()), scale.y(max))
            : "",
        line(periods.stream().map(StockOutlook.Step::closing).toList(), scale),
        line(
            periods.stream().map(StockOutlook.Step::previous).takeWhile(Objects::nonNull).toList(),
            scale),
        bars(periods, scale, -0.39, StockOutlook.Step::receipts),
        bars(periods, scale, -0.12, StockChart::outgoing),
        bars(periods, scale, 0.15, StockOutlook.Step::unmet),
        IntStream.rangeClosed(lowest, highest)
            .mapToObj(i -> new Label(scale.y(i * unit), TemplateFormats.units(i * unit)))
            .toList(),
        IntStream.iterate(0, t -> t < periods.size(), t -> t + stride)
            .mapToObj(
                t -> new Label(Math.round(scale.x(t)), TemplateFormats.day(periods.get(t).start())))
            .toList());
  }

  private static double outgoing(StockOutlook.Step period) {
    return period.demand() + period.issued();
  }

  /** Rounds up to 1, 2 or 5 times a power of ten. */
  private static double roundStep(double rough) {
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    return power
        * IntStream.of(1, 2, 5).filter(factor -> factor * power >= rough).findFirst().orElse(10);
  }

  private static String line(List<Double> levels, Scale scale) {
    return IntStream.range(0, levels.size())
        .mapToObj(t -> (t == 0 ? "M" : "L") + Math.round(scale.x(t)) + " " + scale.y(levels.get(t)))
        .collect(joining());
  }

  private static String bars(
      List<StockOutlook.Step> periods,
      Scale scale,
      double shift,
      ToDoubleFunction<StockOutlook.Step> value) {
    return IntStream.range(0, periods.size())
        .filter(t -> value.applyAsDouble(periods.get(t)) > 0)
        .mapToObj(
            t ->
                box(
                    scale.x(t) + shift * scale.width(),
                    scale.x(t) + (shift + 0.24) * scale.width(),
                    scale.y(0),
                    scale.y(value.applyAsDouble(periods.get(t)))))
        .collect(joining());
  }

  private static String box(double left, double right, long bottom, long top) {
    return String.format(Locale.ROOT, "M%.1f %dV%dH%.1fV%dZ", left, bottom, top, right, bottom);
  }
}
