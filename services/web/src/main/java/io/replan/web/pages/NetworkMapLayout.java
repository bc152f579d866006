package io.replan.web.pages;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Site;
import io.replan.web.reports.FlowMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The SVG layout of a network's sites and lanes, on a canvas {@link #WIDTH} units wide.
 *
 * @param allLocated whether every site has coordinates
 * @param geographic whether sites are placed by coordinates; otherwise in columns by echelon
 * @param hiddenLanes the number of lanes left out to keep the map legible
 */
public record NetworkMapLayout(
    long height,
    List<SiteMarker> markers,
    List<LanePath> paths,
    boolean allLocated,
    boolean geographic,
    int hiddenLanes) {
  private static final int WIDTH = 1000;
  private static final int MARGIN = 70;
  private static final int MAP_HEIGHT = 560;
  private static final int MARKER_HEIGHT = 44;
  private static final int MAX_LANES = 400;
  private static final double MAX_EXTRA_LANE_WIDTH = 7;
  private static final int MARKER_WIDTH = 64;
  private static final int MAX_SHIFT_IN_MARKERS = 3;

  /** A site and its position on the canvas. */
  public record SiteMarker(FlowMap.Place place, long x, long y) {}

  /** A lane, as an SVG path, with the point halfway along it. */
  public record LanePath(FlowMap.Link link, String path, long x, long y, double width) {}

  static NetworkMapLayout of(FlowMap map, boolean byEchelon) {
    boolean allLocated = map.sites().stream().allMatch(place -> place.location() != null);
    boolean geographic = allLocated && !byEchelon;
    List<SiteMarker> markers =
        geographic ? separateOverlaps(byPosition(map.sites())) : byEchelon(map.sites());
    Map<String, SiteMarker> bySite =
        markers.stream().collect(toMap(marker -> marker.place().site(), marker -> marker));
    double busiest = map.lanes().stream().mapToDouble(NetworkMapLayout::volume).max().orElse(0);
    List<LanePath> paths =
        map.lanes().stream()
            .limit(MAX_LANES)
            .map(
                link ->
                    lanePath(
                        link,
                        requireNonNull(bySite.get(link.from())),
                        requireNonNull(bySite.get(link.to())),
                        busiest,
                        geographic))
            .sorted(comparing(path -> path.link().disrupted()))
            .toList();
    long height = markers.stream().mapToLong(SiteMarker::y).max().orElse(0) + MARKER_HEIGHT;
    return new NetworkMapLayout(
        height, markers, paths, allLocated, geographic, map.lanes().size() - paths.size());
  }

  /** An equirectangular projection, true to scale at the middle latitude. */
  private static List<SiteMarker> byPosition(List<FlowMap.Place> places) {
    var latitudes =
        places.stream().mapToDouble(place -> location(place).latitude()).summaryStatistics();
    var longitudes =
        places.stream().mapToDouble(place -> location(place).longitude()).summaryStatistics();
    double longitudeScale = Math.cos(Math.toRadians((latitudes.getMin() + latitudes.getMax()) / 2));
    double spanX = Math.max(1e-6, (longitudes.getMax() - longitudes.getMin()) * longitudeScale);
    double spanY = Math.max(1e-6, latitudes.getMax() - latitudes.getMin());
    double scale = Math.min((WIDTH - 2 * MARGIN) / spanX, (MAP_HEIGHT - 2 * MARKER_HEIGHT) / spanY);
    double left = (WIDTH - spanX * scale) / 2;
    return places.stream()
        .map(
            place ->
                new SiteMarker(
                    place,
                    Math.round(
                        left
                            + (location(place).longitude() - longitudes.getMin())
                                * longitudeScale
                                * scale),
                    Math.round(
                        MARKER_HEIGHT + (latitudes.getMax() - location(place).latitude()) * scale)))
        .toList();
  }

  /** Moves a site that would cover another to the nearest free spot, if there is one close by. */
  private static List<SiteMarker> separateOverlaps(List<SiteMarker> markers) {
    List<SiteMarker> placed = new ArrayList<>();
    for (SiteMarker marker : markers) {
      placed.add(
          nearbySpots(marker)
              .filter(spot -> placed.stream().noneMatch(other -> overlaps(spot, other)))
              .findFirst()
              .orElse(marker));
    }
    return placed;
  }

  private static Stream<SiteMarker> nearbySpots(SiteMarker marker) {
    int steps = 2 * MAX_SHIFT_IN_MARKERS;
    return IntStream.rangeClosed(-steps, steps)
        .boxed()
        .flatMap(
            i ->
                IntStream.rangeClosed(-steps, steps)
                    .mapToObj(
                        j ->
                            new SiteMarker(
                                marker.place(),
                                marker.x() + (long) i * MARKER_WIDTH / 2,
                                marker.y() + (long) j * MARKER_HEIGHT / 2)))
        .filter(
            spot ->
                spot.x() >= MARKER_WIDTH / 2
                    && spot.x() <= WIDTH - MARKER_WIDTH / 2
                    && spot.y() >= MARKER_HEIGHT / 2)
        .sorted(
            comparing(
                spot ->
                    Math.hypot((double) spot.x() - marker.x(), (double) spot.y() - marker.y())));
  }

  private static boolean overlaps(SiteMarker one, SiteMarker other) {
    return Math.abs(one.x() - other.x()) < MARKER_WIDTH
        && Math.abs(one.y() - other.y()) < MARKER_HEIGHT;
  }

  private static List<SiteMarker> byEchelon(List<FlowMap.Place> places) {
    List<List<FlowMap.Place>> columns =
        List.copyOf(
            places.stream()
                .collect(groupingBy(NetworkMapLayout::column, TreeMap::new, Collectors.toList()))
                .values());
    double height =
        (double) MARKER_HEIGHT * Math.max(4, columns.stream().mapToInt(List::size).max().orElse(0));
    double step = (WIDTH - 2.0 * MARGIN) / Math.max(1, columns.size() - 1);
    List<SiteMarker> markers = new ArrayList<>();
    for (int c = 0; c < columns.size(); c++) {
      List<FlowMap.Place> column = columns.get(c);
      for (int r = 0; r < column.size(); r++) {
        markers.add(
            new SiteMarker(
                column.get(r),
                Math.round(MARGIN + c * step),
                Math.round(MARKER_HEIGHT / 2.0 + height * (r + 0.5) / column.size())));
      }
    }
    return markers;
  }

  /**
   * The sort key of a site's column: its kind, then its echelon. Kind comes first so that a
   * warehouse supplied directly is still drawn to the right of the plants.
   */
  private static int column(FlowMap.Place place) {
    int kind =
        KeywordEnum.parse(Site.Kind.class, place.kind())
            .map(List.of(Site.Kind.values())::indexOf)
            .orElse(0);
    return kind * WIDTH + place.echelon();
  }

  private static LanePath lanePath(
      FlowMap.Link link, SiteMarker from, SiteMarker to, double busiest, boolean straight) {
    long middle = (from.x() + to.x()) / 2;
    String path =
        "M"
            + from.x()
            + " "
            + from.y()
            + (straight ? "L" : "C" + middle + " " + from.y() + " " + middle + " " + to.y() + " ")
            + to.x()
            + " "
            + to.y();
    double width = 1 + (busiest > 0 ? MAX_EXTRA_LANE_WIDTH * volume(link) / busiest : 0);
    return new LanePath(link, path, middle, (from.y() + to.y()) / 2, Math.round(10 * width) / 10.0);
  }

  private static double volume(FlowMap.Link link) {
    return link.planned() + link.underWay();
  }

  private static Site.Location location(FlowMap.Place place) {
    return requireNonNull(place.location());
  }
}
