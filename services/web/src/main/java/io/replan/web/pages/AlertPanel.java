package io.replan.web.pages;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.replan.core.alerts.Alert;
import io.replan.web.lists.EnumParameter;
import io.replan.web.lists.PagingParameters;
import io.replan.web.lists.ResultPage;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The open alerts, as the overview shows them.
 *
 * @param banners those that explain the others, and so must be seen whatever their impact
 * @param alerts the gravest first, and among equals the dearest
 * @param crowds kinds with so many lesser alerts that each kind gets one line
 */
public record AlertPanel(
    List<Alert> banners,
    List<KindSummary> kinds,
    ResultPage<Alert> alerts,
    List<KindSummary> crowds) {
  private static final int MAX_BANNERS = 3;
  private static final int MIN_COLLAPSED_ALERTS = 4;
  private static final int ROWS = 8;
  private static final int ROWS_OF_ONE_KIND = 25;
  private static final Comparator<Alert> MOST_SEVERE_FIRST =
      comparing(Alert::severity).thenComparingDouble(Alert::impact).reversed();

  /** How many are of one kind, and the worst of them. */
  public record KindSummary(String kind, int alerts, Alert worst) {
    private static KindSummary of(List<Alert> alike) {
      return new KindSummary(alike.get(0).kind().keyword(), alike.size(), alike.get(0));
    }
  }

  /** Given a kind, it lists every alert of that kind and no other. */
  static AlertPanel of(List<Alert> open, @Nullable String kind, PagingParameters paging) {
    List<Alert> ranked = open.stream().sorted(MOST_SEVERE_FIRST).toList();
    Map<Alert.Kind, List<Alert>> byKind = byKind(ranked.stream());
    List<KindSummary> kinds = byKind.values().stream().map(KindSummary::of).toList();
    List<Alert> banners =
        Stream.of(Alert.Kind.SOLVER_FAILED, Alert.Kind.DISRUPTION)
            .flatMap(grave -> byKind.getOrDefault(grave, List.of()).stream())
            .limit(MAX_BANNERS)
            .toList();
    if (kind != null) {
      List<Alert> chosen =
          byKind.getOrDefault(EnumParameter.parse("kind", kind, Alert.Kind.class), List.of());
      return new AlertPanel(banners, kinds, paging.htmlPageOf(chosen, ROWS_OF_ONE_KIND), List.of());
    }
    List<Alert> rest = ranked.stream().filter(alert -> !banners.contains(alert)).toList();
    Map<Alert.Kind, List<Alert>> crowds = byKind(rest.stream().filter(alert -> !critical(alert)));
    crowds.values().removeIf(alike -> alike.size() < MIN_COLLAPSED_ALERTS);
    List<Alert> listed =
        rest.stream()
            .filter(alert -> critical(alert) || !crowds.containsKey(alert.kind()))
            .toList();
    return new AlertPanel(
        banners,
        kinds,
        paging.htmlPageOf(listed, ROWS),
        crowds.values().stream().map(KindSummary::of).toList());
  }

  private static boolean critical(Alert alert) {
    return alert.severity() == Alert.Severity.CRITICAL;
  }

  private static Map<Alert.Kind, List<Alert>> byKind(Stream<Alert> alerts) {
    return alerts.collect(groupingBy(Alert::kind, LinkedHashMap::new, toList()));
  }
}
