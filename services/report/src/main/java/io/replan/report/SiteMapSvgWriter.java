package io.replan.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws a map as SVG. A line's width shows its quantity, and a site without flows is hollow. */
final class SiteMapSvgWriter {
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 560;
  private static final int MARGIN = 50;
  private static final int ROW = 30;
  private static final int LABEL_WIDTH = 80;
  private static final int LABEL_HEIGHT = 13;
  private static final int MAX_LINKS = 3000;
  private static final int MAX_LABELS_PER_TIER = 40;

  private record Point(double x, double y) {}

  private SiteMapSvgWriter() {}

  static String of(SiteMap map) {
    List<SiteMap.Place> places = map.places();
    Map<SiteMap.Tier, List<SiteMap.Place>> tiers =
        places.stream()
            .collect(Collectors.groupingBy(SiteMap.Place::tier, TreeMap::new, Collectors.toList()));
    boolean placed =
        places.stream().allMatch(place -> Double.isFinite(place.latitude() + place.longitude()));
    Map<String, Point> points = placed ? byPosition(places) : byTier(List.copyOf(tiers.values()));

    StringBuilder svg = new StringBuilder();
    double busiest = map.links().stream().mapToDouble(SiteMap.Link::quantity).max().orElse(0);
    map.links().stream()
        .sorted(Comparator.comparingDouble(SiteMap.Link::quantity).reversed())
        .limit(MAX_LINKS)
        .forEachOrdered(link -> svg.append(line(link, points, busiest)));
    Set<String> busy =
        map.links().stream()
            .flatMap(link -> Stream.of(link.from(), link.to()))
            .collect(Collectors.toSet());
    List<Point> labels = new ArrayList<>();
    StringBuilder dots = new StringBuilder();
    for (List<SiteMap.Place> tier : tiers.values()) {
      for (SiteMap.Place place : tier) {
        Point at = Objects.requireNonNull(points.get(place.name()));
        String label = tier.size() <= MAX_LABELS_PER_TIER ? label(place, at, labels) : "";
        dots.insert(0, dot(place, at, busy.contains(place.name()), label));
      }
    }
    svg.append(dots);
    String title =
        map.title() + (map.links().size() > MAX_LINKS ? " (the " + MAX_LINKS + " largest)" : "");
    double height = points.values().stream().mapToDouble(Point::y).max().orElse(0) + MARGIN;
    return format(
        "<figure><figcaption>%s</figcaption><svg class=\"map\" viewBox=\"0 0 %s %.0f\">\n%s</svg></figure>\n",
        HtmlReportWriter.escape(title), WIDTH, height, svg);
  }

  private static String line(SiteMap.Link link, Map<String, Point> points, double busiest) {
    Point from = Objects.requireNonNull(points.get(link.from()));
    Point to = Objects.requireNonNull(points.get(link.to()));
    return format(
        "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke-width=\"%.1f\"><title>%s</title></line>\n",
        from.x(),
        from.y(),
        to.x(),
        to.y(),
        0.8 + 8 * link.quantity() / busiest,
        HtmlReportWriter.escape(
            link.from() + " to " + link.to() + ": " + NumberFormats.amount(link.quantity())));
  }

  private static String dot(SiteMap.Place place, Point at, boolean busy, String label) {
    return format(
        "<g class=\"%s%s\" transform=\"translate(%.1f %.1f)\"><title>%s</title><circle r=\"%s\"/>%s</g>\n",
        place.tier().name().toLowerCase(Locale.ROOT),
        busy ? "" : " idle",
        at.x(),
        at.y(),
        HtmlReportWriter.escape(place.name()),
        place.tier() == SiteMap.Tier.MARKET ? 2 : 6,
        label);
  }

  /**
   * Places a label above the site, or else below it. It is omitted if both would overlap earlier
   * labels.
   */
  private static String label(SiteMap.Place place, Point at, List<Point> taken) {
    for (int offset : new int[] {-10, 19}) {
      Point spot = new Point(at.x(), at.y() + offset);
      if (taken.stream()
          .noneMatch(
              other ->
                  Math.abs(other.x() - spot.x()) < LABEL_WIDTH
                      && Math.abs(other.y() - spot.y()) < LABEL_HEIGHT)) {
        taken.add(spot);
        return "<text y=\"" + offset + "\">" + HtmlReportWriter.escape(place.name()) + "</text>";
      }
    }
    return "";
  }

  /** Equirectangular, and centred on the Pacific where that makes the map narrower. */
  private static Map<String, Point> byPosition(List<SiteMap.Place> places) {
    ToDoubleFunction<SiteMap.Place> pacific = place -> (place.longitude() + 360) % 360;
    ToDoubleFunction<SiteMap.Place> east =
        extent(places, pacific) < extent(places, SiteMap.Place::longitude) - 1
            ? pacific
            : SiteMap.Place::longitude;
    DoubleSummaryStatistics north =
        places.stream().mapToDouble(SiteMap.Place::latitude).summaryStatistics();
    double west = places.stream().mapToDouble(east).min().orElse(0);
    double squeeze = Math.cos(Math.toRadians((north.getMin() + north.getMax()) / 2));
    double across = extent(places, east) * squeeze;
    double scale =
        Math.min(
            (WIDTH - 2 * MARGIN) / across,
            (HEIGHT - 2 * MARGIN) / extent(places, SiteMap.Place::latitude));
    Map<String, Point> points = new HashMap<>();
    for (SiteMap.Place place : places) {
      points.put(
          place.name(),
          new Point(
              WIDTH / 2.0 + ((east.applyAsDouble(place) - west) * squeeze - across / 2) * scale,
              MARGIN + (north.getMax() - place.latitude()) * scale));
    }
    return points;
  }

  private static double extent(
      List<SiteMap.Place> places, ToDoubleFunction<SiteMap.Place> degrees) {
    DoubleSummaryStatistics range = places.stream().mapToDouble(degrees).summaryStatistics();
    return Math.max(1e-6, range.getMax() - range.getMin());
  }

  private static Map<String, Point> byTier(List<List<SiteMap.Place>> tiers) {
    double height =
        ROW
            * (double)
                Math.min(MAX_LABELS_PER_TIER, tiers.stream().mapToInt(List::size).max().orElse(0));
    Map<String, Point> points = new HashMap<>();
    for (int column = 0; column < tiers.size(); column++) {
      List<SiteMap.Place> tier = tiers.get(column);
      for (int row = 0; row < tier.size(); row++) {
        points.put(
            tier.get(row).name(),
            new Point(
                WIDTH * (column + 0.5) / tiers.size(), ROW + height * (row + 0.5) / tier.size()));
      }
    }
    return points;
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
