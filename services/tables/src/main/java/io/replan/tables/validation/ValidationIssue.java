package io.replan.tables.validation;

import io.replan.core.network.KeywordEnum;

/**
 * Something wrong or doubtful in the tables.
 *
 * @param row as a spreadsheet numbers it, or 0 where the whole file is meant
 * @param column empty where the whole row is meant
 */
public record ValidationIssue(
    Severity severity, String file, int row, String column, String message) {
  private static final int MAX_QUOTED_LENGTH = 60;

  /** A problem stops the reading; a warning does not. */
  public enum Severity implements KeywordEnum {
    PROBLEM,
    WARNING
  }

  /** A user's text as a message shows it: in quotes, on one line, and cut if it is long. */
  public static String quoted(String text) {
    String shown =
        text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "…" : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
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
