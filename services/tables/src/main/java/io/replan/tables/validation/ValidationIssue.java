package io.replan.tables.validation;

import io.replan.core.network.KeywordEnum;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A problem or warning about an input table, with its location.
 *
 * @param row the row number as a spreadsheet shows it, or 0 if the issue concerns the whole file
 * @param column the column's name, or empty if the issue concerns the whole row
 */
public record ValidationIssue(
    Severity severity, String file, int row, String column, String message) {
  private static final int MAX_QUOTED_LENGTH = 60;

  /** A problem makes the input unusable; a warning does not. */
  public enum Severity implements KeywordEnum {
    PROBLEM,
    WARNING
  }

  /** Quotes user input for a message, on one line and truncated if it is long. */
  public static String quoted(String text) {
    String shown =
        text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "…" : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }

  /** One issue to a line, the problems first. */
  public static String listing(List<ValidationIssue> issues) {
    return issues.stream()
        .sorted(Comparator.comparing(ValidationIssue::severity))
        .map(issue -> (issue.severity() == Severity.WARNING ? "Warning: " : "") + issue)
        .collect(Collectors.joining("\n"));
  }

  @Override
  public String toString() {
    return file
        + (row > 0 ? ", row " + row : "")
        + (column.isEmpty() ? "" : ", column " + quoted(column))
        + ": "
        + message;
  }
}
