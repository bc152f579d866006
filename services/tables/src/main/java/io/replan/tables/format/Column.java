package io.replan.tables.format;

/** A column of a table, or a setting, with the note that a template shows for it. */
public record Column(String name, ValueType type, Need requirement, String note) {
  /** Whether a cell may be blank, and whether it identifies its row. */
  public enum Need {
    KEY,
    OPTIONAL_KEY,
    REQUIRED,
    OPTIONAL
  }

  public static Column key(String name, String note) {
    return new Column(name, ValueType.ID, Need.KEY, note);
  }

  public static Column optionalKey(String name, ValueType type, String note) {
    return new Column(name, type, Need.OPTIONAL_KEY, note);
  }

  public static Column required(String name, ValueType type, String note) {
    return new Column(name, type, Need.REQUIRED, note);
  }

  public static Column optional(String name, ValueType type, String note) {
    return new Column(name, type, Need.OPTIONAL, note);
  }

  public static Column amount(String name, String note) {
    return optional(name, ValueType.AMOUNT, note);
  }

  public boolean inKey() {
    return requirement == Need.KEY || requirement == Need.OPTIONAL_KEY;
  }

  public boolean mustBeFilled() {
    return requirement == Need.KEY || requirement == Need.REQUIRED;
  }
}
