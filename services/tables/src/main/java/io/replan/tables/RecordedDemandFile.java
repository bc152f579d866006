package io.replan.tables;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.tables.format.CanonicalRows;
import io.replan.tables.format.SingleTableReader;
import io.replan.tables.format.TableDefinition;
import io.replan.tables.validation.ValidationIssue;
import io.replan.tables.validation.ValidationIssues;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Demand as it happened, to simulate against: site, item, date, quantity and an optional run, in
 * long or wide form. The rows of a day add up.
 *
 * @param runs each run's quantities by market and date, in the order of the file
 * @param first the earliest date in the file
 * @param last the latest
 */
public record RecordedDemandFile(
    List<Map<Position, NavigableMap<LocalDate, Double>>> runs,
    LocalDate first,
    LocalDate last,
    List<ValidationIssue> warnings) {

  /** Reads the file, or throws a {@link BadInputException} that lists its problems. */
  public static RecordedDemandFile read(Path file, Network network) {
    var issues = new ValidationIssues();
    Set<String> items =
        network.items().stream().map(item -> item.id().value()).collect(Collectors.toSet());
    CanonicalRows rows = SingleTableReader.read(file, TableDefinition.DEMAND, items, issues);
    var series =
        new DemandSeriesReader(
            new SiteAndItemIdValidator(network.sites(), network.items()),
            network.markets().stream().map(Market::position).toList());
    var runs =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.text("run"), LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(series::sales)
            .toList();
    if (issues.problemCount() == 0 && runs.stream().allMatch(Map::isEmpty)) {
      issues.problem(rows.file(), 0, "", "no row gives demand for a market of this network.");
    }
    BadInputException.throwIfProblems(issues);
    NavigableSet<LocalDate> dates = series.dates(rows);
    return new RecordedDemandFile(runs, dates.first(), dates.last(), issues.list());
  }
}
