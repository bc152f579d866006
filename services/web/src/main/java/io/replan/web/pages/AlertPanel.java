package io.replan.web.pages;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.replan.core.alerts.Alert;
import io.replan.web.lists.EnumParameter;
import io.replan.web.lists.PagingParameters;
import io.replan.web.lists.ResultPage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The open alerts, arranged for the overview page.
 *
 * @param banners failed solves and disruptions. They explain other alerts, so they come first
 *     whatever their impact
 * @param effects the alerts that share each banner's cause, by its id. They are shown only with it
 * @param alerts by severity, then by impact
 * @param collapsed kinds with so many non-critical alerts that each kind is shown as one line
 */
public record AlertPanel(
    List<Alert> banners,
    Map<String, List<Alert>> effects,
    List<KindSummary> kinds,
    ResultPage<Alert> alerts,
    List<KindSummary> collapsed) {
  private static final int MAX_BANNERS = 3;
  private static final int MIN_COLLAPSED_ALERTS = 4;
  private static final int ROWS = 8;
  private static final int ROWS_OF_ONE_KIND = 25;
  private static final Comparator<Alert> MOST_SEVERE_FIRST =
      comparing(Alert::severity).thenComparingDouble(Alert::impact).reversed();

  /** The number of alerts of one kind, and the worst of them. */
  public record KindSummary(String kind, int alerts, Alert worst) {
    private static KindSummary of(List<Alert> ofOneKind) {
      return new KindSummary(ofOneKind.get(0).kind().keyword(), ofOneKind.size(), ofOneKind.get(0));
    }
  }

  public List<Alert> effectsOf(Alert banner) {
    return effects.getOrDefault(banner.id(), List.of());
  }

  /** Given a kind, it lists every alert of that kind and no other. */
  static AlertPanel of(List<Alert> open, @Nullable String kind, PagingParameters paging) {
    List<Alert> ranked = open.stream().sorted(MOST_SEVERE_FIRST).toList();
    Map<Alert.Kind, List<Alert>> byKind = byKind(ranked.stream());
    List<KindSummary> kinds = byKind.values().stream().map(KindSummary::of).toList();
    List<Alert> banners =
        Stream.of(Alert.Kind.SOLVER_FAILED, Alert.Kind.DISRUPTION)
            .flatMap(bannerKind -> byKind.getOrDefault(bannerKind, List.of()).stream())
            .limit(MAX_BANNERS)
            .toList();
    if (kind != null) {
      List<Alert> chosen =
          byKind.getOrDefault(EnumParameter.parse("kind", kind, Alert.Kind.class), List.of());
      return new AlertPanel(
          banners, Map.of(), kinds, paging.htmlPageOf(chosen, ROWS_OF_ONE_KIND), List.of());
    }
    List<Alert> rest = new ArrayList<>(ranked);
    rest.removeAll(banners);
    Map<String, List<Alert>> effects = new HashMap<>();
    for (Alert banner : banners) {
      Predicate<Alert> follows =
          alert ->
              banner.cause() != null
                  && alert.cause() != null
                  && alert.cause().includes(banner.cause());
      effects.put(banner.id(), rest.stream().filter(follows).toList());
      rest.removeIf(follows);
    }
    Map<Alert.Kind, List<Alert>> collapsed =
        byKind(rest.stream().filter(alert -> !critical(alert)));
    collapsed.values().removeIf(ofOneKind -> ofOneKind.size() < MIN_COLLAPSED_ALERTS);
    List<Alert> listed =
        rest.stream()
            .filter(alert -> critical(alert) || !collapsed.containsKey(alert.kind()))
            .toList();
    return new AlertPanel(
        banners,
        effects,
        kinds,
        paging.htmlPageOf(listed, ROWS),
        collapsed.values().stream().map(KindSummary::of).toList());
  }

  private static boolean critical(Alert alert) {
    return alert.severity() == Alert.Severity.CRITICAL;
  }

  private static Map<Alert.Kind, List<Alert>> byKind(Stream<Alert> alerts) {
    return alerts.collect(groupingBy(Alert::kind, LinkedHashMap::new, toList()));
  }
}
