package io.replan.tables.overlay;

import io.replan.core.network.Network;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
import io.replan.tables.Tables;
import io.replan.tables.validation.ValidationIssue;
import io.replan.tables.validation.ValidationIssues;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Applies a scenario's tables of changes to a network's tables. */
public final class ScenarioOverlay {
  private ScenarioOverlay() {}

  /**
   * Reads the changes in a folder or workbook, and returns the changed network.
   *
   * @throws BadInputException listing the problems in the changes
   */
  public static Network read(Path source, Tables base, Consumer<String> warn) {
    var issues = new ValidationIssues();
    var merge = new OverlayMerge(source.toString(), base, issues);
    Reading reading =
        merge.apply(
            OverlayTable.parse(
                OverlayTable.sheetsAt(source, issues), source.toString(), "scenario", issues));

    Set<String> baseWarnings =
        NetworkReader.read(base).warnings().stream()
            .map(ValidationIssue::message)
            .collect(Collectors.toSet());
    Stream.concat(
            issues.list().stream(),
            reading.warnings().stream()
                .filter(warning -> !baseWarnings.contains(warning.message()))
                .map(merge::locate))
        .distinct()
        .forEach(warning -> warn.accept(warning.toString()));
    return reading.network();
  }
}
