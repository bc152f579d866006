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

  /** Places periods and quantities. */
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
    List<StockOutlook.Step> steps = outlook.periods();
    var range =
        Stream.concat(
                Stream.of(0.0, 1.0, outlook.min()),
                steps.stream()
                    .flatMap(
                        step ->
                            Stream.of(
                                step.closing(),
                                step.receipts(),
                                outgoing(step),
                                step.unmet(),
                                requireNonNullElse(step.previous(), 0.0))))
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    // A far-off maximum would flatten everything else.
    double max = requireNonNullElse(outlook.max(), Double.POSITIVE_INFINITY);
    double top = max <= 2 * range.getMax() ? Math.max(max, range.getMax()) : range.getMax();
    double unit = roundStep((top - range.getMin()) / GRID_INTERVALS);
    int lowest = (int) Math.floor(range.getMin() / unit + 1e-9);
    int highest = (int) Math.ceil(top / unit);
    var scale = new Scale(steps.size(), lowest * unit, highest * unit);
    int stride = (steps.size() + MAX_DATE_LABELS - 1) / MAX_DATE_LABELS;
    return new StockChart(
        outlook.min() > 0 || outlook.max() != null
            ? box(LEFT, RIGHT, scale.y(outlook.min()), scale.y(max))
            : "",
        line(steps.stream().map(StockOutlook.Step::closing).toList(), scale),
        line(
            steps.stream().map(StockOutlook.Step::previous).takeWhile(Objects::nonNull).toList(),
            scale),
        bars(steps, scale, -0.39, StockOutlook.Step::receipts),
        bars(steps, scale, -0.12, StockChart::outgoing),
        bars(steps, scale, 0.15, StockOutlook.Step::unmet),
        IntStream.rangeClosed(lowest, highest)
            .mapToObj(i -> new Label(scale.y(i * unit), TemplateFormats.units(i * unit)))
            .toList(),
        IntStream.iterate(0, t -> t < steps.size(), t -> t + stride)
            .mapToObj(
                t -> new Label(Math.round(scale.x(t)), TemplateFormats.day(steps.get(t).start())))
            .toList());
  }

  private static double outgoing(StockOutlook.Step step) {
    return step.demand() + step.issued();
  }

  /** The next of 1, 2, 5, 10, 20… */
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
      List<StockOutlook.Step> steps,
      Scale scale,
      double shift,
      ToDoubleFunction<StockOutlook.Step> value) {
    return IntStream.range(0, steps.size())
        .filter(t -> value.applyAsDouble(steps.get(t)) > 0)
        .mapToObj(
            t ->
                box(
                    scale.x(t) + shift * scale.width(),
                    scale.x(t) + (shift + 0.24) * scale.width(),
                    scale.y(0),
                    scale.y(value.applyAsDouble(steps.get(t)))))
        .collect(joining());
  }

  private static String box(double left, double right, long bottom, long top) {
    return String.format(Locale.ROOT, "M%.1f %dV%dH%.1fV%dZ", left, bottom, top, right, bottom);
  }
}
