package io.replan.tables.format;

import static io.replan.tables.validation.ValidationIssue.quoted;

import io.replan.tables.validation.ValidationIssues;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Converts one column's cells to canonical text, and reports the invalid ones. */
final class ColumnCellParser {
  private static final int MAX_CACHED = 100_000;

  private final RawTable raw;
  private final int index;
  private final ColumnDefinition column;
  private final NotationResolver notations;
  private final ValidationIssues issues;
  private final Map<String, String> cache = new HashMap<>();
  private final Set<ValueNotation> orders = new HashSet<>();
  private NotationResolver.@Nullable Resolution resolution;

  ColumnCellParser(RawTable raw, int index, NotationResolver notations, ValidationIssues issues) {
    this.raw = raw;
    this.index = index;
    this.column = raw.columns().get(index);
    this.notations = notations;
    this.issues = issues;
  }

  /** The canonical text, or blank for a cell that is blank or wrong. */
  String read(RawTable.RawRow row) {
    String text = row.line().cell(index);
    if (text.isEmpty()) {
      return column.mustBeFilled() ? reject(row, "this cell must be filled. " + column.note()) : "";
    }
    if (column.type() instanceof ColumnType.Text type) {
      return text(row, text, type);
    }
    if (column.type() instanceof ColumnType.Numeric type && row.line().numeric().contains(index)) {
      return checkRange(row, text, type);
    }
    String canonical = cache.get(text);
    if (canonical == null) {
      canonical =
          column.type() instanceof ColumnType.Choice type
              ? keyword(row, text, type)
              : value(row, text);
      if (!canonical.isEmpty() && cache.size() < MAX_CACHED) {
        cache.put(text, canonical);
      }
    }
    return canonical;
  }

  private String text(RawTable.RawRow row, String text, ColumnType.Text type) {
    if (text.length() > type.maxLength()) {
      return reject(
          row,
          quoted(text)
              + " is longer than "
              + type.maxLength()
              + " characters. Is a quote left open?");
    }
    if (type.equals(ColumnType.ID) && text.chars().anyMatch(Character::isISOControl)) {
      return reject(
          row, quoted(text) + " holds a line break or a control character. Is a quote left open?");
    }
    return text;
  }

  private String keyword(RawTable.RawRow row, String text, ColumnType.Choice type) {
    return LenientNameMatching.find(text, type.keywords(), keyword -> keyword)
        .or(() -> yesOrNo(text).filter(type.keywords()::contains))
        .orElseGet(
            () ->
                reject(
                    row,
                    quoted(text)
                        + " is not one of "
                        + String.join(", ", type.keywords())
                        + "."
                        + issues.didYouMean(text, type.keywords())));
  }

  /** Spreadsheets and databases write yes and no as truth values. */
  private static Optional<String> yesOrNo(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "1" -> Optional.of("yes");
      case "false", "0" -> Optional.of("no");
      default -> Optional.empty();
    };
  }

  private String value(RawTable.RawRow row, String text) {
    List<ValueNotation> candidates = ValueNotation.candidatesFor(column.type());
    String one = candidates.get(0).read(text);
    String other = candidates.get(1).read(text);
    String value = one == null ? other : one;
    if (value == null) {
      return reject(
          row,
          quoted(text)
              + (isDate()
                  ? " is not a date. Write it like 2027-01-31."
                  : " is not a number. Write it like 1250.5"
                      + (column.mustBeFilled() ? "." : ", or leave it blank for none.")));
    }
    if (one != null && other != null && !one.equals(other)) {
      value = resolveAmbiguity(row, text, one + " or " + other);
    } else if (isDate() && (one == null || other == null)) {
      if (orders.add(candidates.get(one == null ? 1 : 0)) && orders.size() > 1) {
        return reject(
            row,
            quoted(text)
                + " has day and month in another order than the rows above. Write them all one way.");
      }
    }
    return column.type() instanceof ColumnType.Numeric type && !value.isEmpty()
        ? checkRange(row, value, type)
        : value;
  }

  /** Reads ambiguous text, such as 1,250. The ambiguity is reported once per column. */
  private String resolveAmbiguity(RawTable.RawRow row, String text, String meanings) {
    if (resolution == null) {
      resolution = notations.resolve(raw, index);
      String ambiguity = quoted(text) + " could be " + meanings + ". ";

      ValueNotation chosen = resolution.notation();
      if (chosen == null) {
        reject(row, ambiguity + notations.advice(ValueNotation.candidatesFor(column.type())));
      } else if (resolution.inferred()) {
        issues.warning(
            raw.sheet().file(),
            row.line().number(),
            heading(row),
            ambiguity
                + "It was read as "
                + chosen.read(text)
                + ". "
                + notations.advice(List.of(chosen)));
      }
    }
    ValueNotation notation = resolution.notation();
    return notation == null ? "" : Objects.requireNonNull(notation.read(text));
  }

  private String checkRange(RawTable.RawRow row, String number, ColumnType.Numeric type) {
    double value = Double.parseDouble(number);
    if (value < type.min()) {
      return reject(row, number + " is too small: the least is " + plain(type.min()) + ".");
    }
    if (value > type.max()) {
      String hint = type.max() <= 1 && value < 100 ? " Did you mean " + number + "%?" : "";
      return reject(row, number + " is too large: the most is " + plain(type.max()) + "." + hint);
    }
    return type.whole() && value != Math.rint(value)
        ? reject(row, number + " is not a whole number.")
        : number;
  }

  private boolean isDate() {
    return column.type() instanceof ColumnType.Day;
  }

  private String heading(RawTable.RawRow row) {
    return row.heading().isEmpty() || column.inKey() ? column.name() : row.heading();
  }

  private String reject(RawTable.RawRow row, String message) {
    issues.problem(raw.sheet().file(), row.line().number(), heading(row), message);
    return "";
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
