package io.replan.tables.format;

import static io.replan.tables.validation.ValidationIssue.quoted;

import io.replan.tables.validation.ValidationIssues;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Brings one column's cells to canonical text, and reports those that have none. */
final class ColumnCellParser {
  private static final int MAX_CACHED = 100_000;

  private final RawTable grid;
  private final int index;
  private final ColumnDefinition column;
  private final NotationResolver notations;
  private final ValidationIssues findings;
  private final Map<String, String> cache = new HashMap<>();
  private final Set<ValueNotation> orders = new HashSet<>();
  private NotationResolver.@Nullable Resolution resolution;

  ColumnCellParser(
      RawTable grid, int index, NotationResolver notations, ValidationIssues findings) {
    this.grid = grid;
    this.index = index;
    this.column = grid.columns().get(index);
    this.notations = notations;
    this.findings = findings;
  }

  /** The canonical text, or blank for a cell that is blank or wrong. */
  String read(RawTable.RawRow entry) {
    String text = entry.line().cell(index);
    if (text.isEmpty()) {
      return column.mustBeFilled()
          ? reject(entry, "this cell must be filled. " + column.note())
          : "";
    }
    if (column.type() instanceof ColumnType.Text type) {
      return text(entry, text, type);
    }
    if (column.type() instanceof ColumnType.Numeric type
        && entry.line().numeric().contains(index)) {
      return checkRange(entry, text, type);
    }
    String canonical = cache.get(text);
    if (canonical == null) {
      canonical =
          column.type() instanceof ColumnType.Choice type
              ? keyword(entry, text, type)
              : value(entry, text);
      if (!canonical.isEmpty() && cache.size() < MAX_CACHED) {
        cache.put(text, canonical);
      }
    }
    return canonical;
  }

  private String text(RawTable.RawRow entry, String text, ColumnType.Text type) {
    if (text.length() > type.maxLength()) {
      return reject(
          entry,
          quoted(text)
              + " is longer than "
              + type.maxLength()
              + " characters. Is a quote left open?");
    }
    if (type.equals(ColumnType.ID) && text.chars().anyMatch(Character::isISOControl)) {
      return reject(
          entry,
          quoted(text) + " holds a line break or a control character. Is a quote left open?");
    }
    return text;
  }

  private String keyword(RawTable.RawRow entry, String text, ColumnType.Choice type) {
    return LenientNameMatching.find(text, type.keywords(), keyword -> keyword)
        .orElseGet(
            () ->
                reject(
                    entry,
                    quoted(text)
                        + " is not one of "
                        + String.join(", ", type.keywords())
                        + "."
                        + findings.didYouMean(text, type.keywords())));
  }

  private String value(RawTable.RawRow entry, String text) {
    List<ValueNotation> rivals = ValueNotation.candidatesFor(column.type());
    String one = rivals.get(0).read(text);
    String other = rivals.get(1).read(text);
    String value = one == null ? other : one;
    if (value == null) {
      return reject(
          entry,
          quoted(text)
              + (isDate()
                  ? " is not a date. Write it like 2027-01-31."
                  : " is not a number. Write it like 1250.5"
                      + (column.mustBeFilled() ? "." : ", or leave it blank for none.")));
    }
    if (one != null && other != null && !one.equals(other)) {
      value = resolveAmbiguity(entry, text, one + " or " + other);
    } else if (isDate() && (one == null || other == null)) {
      if (orders.add(rivals.get(one == null ? 1 : 0)) && orders.size() > 1) {
        return reject(
            entry,
            quoted(text)
                + " has day and month in another order than the rows above. Write them all one way.");
      }
    }
    return column.type() instanceof ColumnType.Numeric type && !value.isEmpty()
        ? checkRange(entry, value, type)
        : value;
  }

  /** Reads a text that has two meanings. A doubt is reported once for the column. */
  private String resolveAmbiguity(RawTable.RawRow entry, String text, String meanings) {
    if (resolution == null) {
      resolution = notations.resolve(grid, index);
      String doubt = quoted(text) + " could be " + meanings + ". ";

      ValueNotation chosen = resolution.notation();
      if (chosen == null) {
        reject(entry, doubt + notations.advice(ValueNotation.candidatesFor(column.type())));
      } else if (resolution.inferred()) {
        findings.warning(
            grid.sheet().file(),
            entry.line().number(),
            heading(entry),
            doubt
                + "It was read as "
                + chosen.read(text)
                + ". "
                + notations.advice(List.of(chosen)));
      }
    }
    ValueNotation notation = resolution.notation();
    return notation == null ? "" : Objects.requireNonNull(notation.read(text));
  }

  private String checkRange(RawTable.RawRow entry, String number, ColumnType.Numeric type) {
    double value = Double.parseDouble(number);
    if (value < type.min()) {
      return reject(entry, number + " is too small: the least is " + plain(type.min()) + ".");
    }
    if (value > type.max()) {
      String hint = type.max() <= 1 && value < 100 ? " Did you mean " + number + "%?" : "";
      return reject(entry, number + " is too large: the most is " + plain(type.max()) + "." + hint);
    }
    return type.whole() && value != Math.rint(value)
        ? reject(entry, number + " is not a whole number.")
        : number;
  }

  private boolean isDate() {
    return column.type() instanceof ColumnType.Day;
  }

  private String heading(RawTable.RawRow entry) {
    return entry.heading().isEmpty() || column.inKey() ? column.name() : entry.heading();
  }

  private String reject(RawTable.RawRow entry, String message) {
    findings.problem(grid.sheet().file(), entry.line().number(), heading(entry), message);
    return "";
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
