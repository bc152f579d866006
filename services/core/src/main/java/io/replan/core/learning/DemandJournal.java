package io.replan.core.learning;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.replan.core.learning.DemandObservation.Evidence;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The stored observations of every market, for a bounded time. */
final class DemandJournal {
  /**
   * Consecutive periods of one market, in a compact form.
   *
   * @param evidence one code for each period
   * @param forecasts negative where there was none; empty if there was none at all
   */
  record Page(
      Position market,
      LocalDate first,
      int periodDays,
      List<Double> demand,
      String evidence,
      List<Double> forecasts) {
    List<DemandObservation> observations() {
      return IntStream.range(0, demand.size())
          .mapToObj(
              i ->
                  new DemandObservation(
                      first.plusDays((long) i * periodDays),
                      periodDays,
                      demand.get(i),
                      Evidence.of(evidence.charAt(i)),
                      forecasts.isEmpty() || forecasts.get(i) < 0 ? null : forecasts.get(i)))
          .toList();
    }
  }

  /** Two years and a season, so that a yearly pattern is seen twice. */
  static final int KEPT_DAYS = 820;

  private static final int PAGE_PERIODS = 32;
  private static final StateTable<Page> PAGES = StateTable.ofHistory("demand-journal", Page.class);

  private final Store store;
  private final Settings settings;

  DemandJournal(Store store, Settings settings) {
    this.store = store;
    this.settings = settings;
  }

  /** Changes a market's observations of some periods, and returns whether any is now different. */
  boolean update(
      Position market, List<LocalDate> periods, UnaryOperator<DemandObservation> change) {
    boolean changed = false;
    for (var part :
        periods.stream().collect(groupingBy(this::pageStart, TreeMap::new, toList())).entrySet()) {
      LocalDate first = part.getKey();
      int days = settings.periodDays();
      String key = StoreKeys.of(market.site(), market.item(), first, days);
      Page known = store.get(PAGES, key);
      List<DemandObservation> all =
          new ArrayList<>(known == null ? List.of() : known.observations());
      for (LocalDate period : part.getValue()) {
        int index = (int) ChronoUnit.DAYS.between(first, period) / days;
        while (all.size() <= index) {
          all.add(
              new DemandObservation(
                  first.plusDays((long) all.size() * days), days, 0, Evidence.NONE, null));
        }
        all.set(index, change.apply(all.get(index)));
      }
      var page =
          new Page(
              market,
              first,
              days,
              all.stream().map(DemandObservation::demand).toList(),
              all.stream().map(each -> String.valueOf(each.evidence().code)).collect(joining()),
              all.stream().allMatch(each -> each.forecast() == null)
                  ? List.of()
                  : all.stream().map(each -> requireNonNullElse(each.forecast(), -1.0)).toList());
      if (!page.equals(known)) {
        store.put(PAGES, key, page);
        changed = true;
      }
    }
    return changed;
  }

  /** Each market's observed periods, oldest first. */
  Map<Position, List<DemandObservation>> all() {
    Map<Position, List<DemandObservation>> byMarket = new HashMap<>();
    store.scan(
        PAGES,
        "",
        "",
        (key, page) ->
            page.observations().stream()
                .filter(each -> each.evidence() != Evidence.NONE)
                .forEach(
                    byMarket.computeIfAbsent(page.market(), market -> new ArrayList<>())::add));
    byMarket.values().forEach(list -> list.sort(Comparator.comparing(DemandObservation::period)));
    return byMarket;
  }

  void removeExpired(LocalDate today) {
    store.removeIf(
        PAGES,
        page ->
            page.first()
                .plusDays((long) page.demand().size() * page.periodDays() + KEPT_DAYS)
                .isBefore(today));
  }

  private LocalDate pageStart(LocalDate period) {
    return period.minusDays(
        Math.floorMod(
            ChronoUnit.DAYS.between(settings.start(), period),
            (long) PAGE_PERIODS * settings.periodDays()));
  }
}
