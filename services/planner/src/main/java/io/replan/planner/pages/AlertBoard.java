package io.replan.planner.pages;

import static java.util.stream.Collectors.groupingBy;

import io.replan.core.alerts.Alert;
import io.replan.planner.lists.Choice;
import io.replan.planner.lists.Page;
import io.replan.planner.lists.Paging;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The open alerts, as the overview shows them.
 *
 * @param banners those that explain the others, and so must be seen whatever their impact
 */
public record AlertBoard(List<Alert> banners, List<Tally> kinds, Page<Alert> alerts) {
  private static final int MOST_BANNERS = 3;

  /** How many are of one kind. */
  public record Tally(String kind, int alerts) {}

  static AlertBoard of(List<Alert> open, @Nullable String kind, Paging paging) {
    Map<Alert.Kind, List<Alert>> byKind =
        open.stream().collect(groupingBy(Alert::kind, TreeMap::new, Collectors.toList()));
    return new AlertBoard(
        Stream.of(Alert.Kind.SOLVER_FAILED, Alert.Kind.DISRUPTION)
            .flatMap(grave -> byKind.getOrDefault(grave, List.of()).stream())
            .limit(MOST_BANNERS)
            .toList(),
        byKind.entrySet().stream()
            .map(group -> new Tally(group.getKey().keyword(), group.getValue().size()))
            .toList(),
        paging.screenOf(
            kind == null
                ? open
                : byKind.getOrDefault(Choice.of("kind", kind, Alert.Kind.class), List.of())));
  }
}
