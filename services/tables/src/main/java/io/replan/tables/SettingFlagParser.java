package io.replan.tables;

import io.replan.tables.format.SettingDefinitions;
import io.replan.tables.validation.ValidationIssues;

/** Parses a command-line flag that overrides a setting, by the rules of the settings table. */
public final class SettingFlagParser {
  private SettingFlagParser() {}

  /** The canonical value, or a {@link BadInputException} that names the flag. */
  public static String parse(String setting, String text, String flag) {
    var issues = new ValidationIssues();
    String value = SettingDefinitions.parse(setting, text, issues);
    if (value.isEmpty()) {
      throw new BadInputException(flag + ": " + issues.list().get(0).message());
    }
    return value;
  }
}
