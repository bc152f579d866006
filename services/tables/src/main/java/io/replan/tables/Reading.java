package io.replan.tables;

import io.replan.core.network.Network;
import io.replan.tables.files.Export;
import io.replan.tables.validation.ValidationIssue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of reading a network's tables: the validation issues and, if none of them is a
 * problem, the network.
 */
public final class Reading {
  private final Tables tables;
  private final @Nullable Network network;
  private final List<ValidationIssue> issues;

  Reading(Tables tables, @Nullable Network network, List<ValidationIssue> issues) {
    this.tables = tables;
    this.network = network;
    this.issues = List.copyOf(issues);
  }

  /** The network, or a {@link BadInputException} that lists every problem. */
  public Network network() {
    if (network == null) {
      throw BadInputException.listing(issues);
    }
    return network;
  }

  /** The canonical tables, or a {@link BadInputException} that lists every problem. */
  public Tables tables() {
    if (network == null) {
      throw BadInputException.listing(issues);
    }
    return tables;
  }

  public List<ValidationIssue> findings() {
    return issues;
  }

  public List<ValidationIssue> problems() {
    return issues.stream().filter(f -> f.severity() == ValidationIssue.Severity.PROBLEM).toList();
  }

  public List<ValidationIssue> warnings() {
    return issues.stream().filter(f -> f.severity() == ValidationIssue.Severity.WARNING).toList();
  }

  /** The problems and warnings as a table to write out. */
  public Export exportFindings() {
    return Export.of(
        "findings",
        List.of("severity", "file", "row", "column", "message"),
        issues.stream()
            .map(
                f ->
                    List.<Object>of(
                        f.severity(),
                        f.file(),
                        f.row() > 0 ? f.row() : "",
                        f.column(),
                        f.message()))
            .toList());
  }
}
