package io.replan.tables.format;

/** A column of a table, or a setting, with the note that a template shows for it. */
public record ColumnDefinition(String name, ColumnType type, Requirement requirement, String note) {
  /** Whether a cell may be blank, and whether it identifies its row. */
  public enum Requirement {
    KEY,
    OPTIONAL_KEY,
    REQUIRED,
    OPTIONAL
  }

  public static ColumnDefinition key(String name, String note) {
    return new ColumnDefinition(name, ColumnType.ID, Requirement.KEY, note);
  }

  public static ColumnDefinition optionalKey(String name, ColumnType type, String note) {
    return new ColumnDefinition(name, type, Requirement.OPTIONAL_KEY, note);
  }

  public static ColumnDefinition required(String name, ColumnType type, String note) {
    return new ColumnDefinition(name, type, Requirement.REQUIRED, note);
  }

  public static ColumnDefinition optional(String name, ColumnType type, String note) {
    return new ColumnDefinition(name, type, Requirement.OPTIONAL, note);
  }

  public static ColumnDefinition amount(String name, String note) {
    return optional(name, ColumnType.AMOUNT, note);
  }

  public boolean inKey() {
    return requirement == Requirement.KEY || requirement == Requirement.OPTIONAL_KEY;
  }

  public boolean mustBeFilled() {
    return requirement == Requirement.KEY || requirement == Requirement.REQUIRED;
  }
}
