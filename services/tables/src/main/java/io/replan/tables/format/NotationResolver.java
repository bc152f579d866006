package io.replan.tables.format;

import io.replan.tables.files.InputSheet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides which notation a column's ambiguous numbers or dates are in. The evidence, in order of
 * priority, is the column's other cells, the settings, the rest of the sheet, and the other sheets
 * (for numbers, those with the same separator).
 */
final class NotationResolver {
  /**
   * The notation for a column's ambiguous cells.
   *
   * @param notation null if there is no evidence, or it conflicts
   * @param inferred whether the evidence came from outside the column and the settings
   */
  record Resolution(@Nullable ValueNotation notation, boolean inferred) {}

  private record Evidence(InputSheet sheet, ValueNotation notation) {}

  private final List<RawTable> rawTables;
  private final @Nullable Set<ValueNotation> declared;
  private @Nullable List<Evidence> evidence;

  /** The declared notations come from the settings, and are null for a standalone table. */
  NotationResolver(List<RawTable> rawTables, @Nullable Set<ValueNotation> declared) {
    this.rawTables = rawTables;
    this.declared = declared;
  }

  Resolution resolve(RawTable raw, int column) {
    List<ValueNotation> candidates = ValueNotation.candidatesFor(raw.columns().get(column).type());
    Set<ValueNotation> own = shownBy(raw, column);
    if (own.size() == 1) {
      return new Resolution(own.iterator().next(), false);
    }
    ValueNotation set =
        declared == null
            ? null
            : candidates.stream().filter(declared::contains).findFirst().orElse(null);
    if (set != null || !own.isEmpty()) {
      return new Resolution(set, false);
    }
    InputSheet sheet = raw.sheet();
    boolean dates = candidates.contains(DateOrder.DAY_FIRST);
    Set<ValueNotation> near = shownIn(other -> other.file().equals(sheet.file()), candidates);
    if (!dates && sheet.separator() == ',' && !near.contains(DecimalMark.COMMA)) {
      return new Resolution(
          DecimalMark.POINT, raw.distinctTexts(column).stream().anyMatch(t -> t.contains(",")));
    }
    if (near.isEmpty()) {
      near = shownIn(other -> dates || other.separator() == sheet.separator(), candidates);
    }
    if (near.isEmpty()
        && dates
        && raw.distinctTexts(column).stream().allMatch(t -> t.matches("\\d+\\..*"))) {
      return new Resolution(DateOrder.DAY_FIRST, true);
    }
    return new Resolution(near.size() == 1 ? near.iterator().next() : null, true);
  }

  /**
   * Tells the user how to choose between these notations, or to confirm the one that was inferred.
   */
  String advice(List<ValueNotation> choices) {
    boolean dates = choices.get(0) instanceof DateOrder;
    if (declared == null) {
      return dates ? "Write dates like 2027-01-31." : "Write numbers like 1250.5.";
    }
    return "In settings, set "
        + (dates ? SettingDefinitions.DATE_ORDER : SettingDefinitions.DECIMAL_MARK).name()
        + " to "
        + choices.stream().map(ValueNotation::keyword).collect(Collectors.joining(" or "))
        + ".";
  }

  /** The notations for which the column has a cell that no other notation can read. */
  private static Set<ValueNotation> shownBy(RawTable raw, int column) {
    List<ValueNotation> candidates = ValueNotation.candidatesFor(raw.columns().get(column).type());
    Set<ValueNotation> shown = new HashSet<>();
    for (String text : candidates.isEmpty() ? Set.<String>of() : raw.distinctTexts(column)) {
      List<ValueNotation> able =
          candidates.stream().filter(rival -> rival.read(text) != null).toList();
      if (able.size() == 1) {
        shown.add(able.get(0));
      }
    }
    return shown;
  }

  private Set<ValueNotation> shownIn(Predicate<InputSheet> sheets, List<ValueNotation> candidates) {
    if (evidence == null) {
      evidence = new ArrayList<>();
      for (RawTable raw : rawTables) {
        for (int column = 0; column < raw.columns().size(); column++) {
          for (ValueNotation notation : shownBy(raw, column)) {
            evidence.add(new Evidence(raw.sheet(), notation));
          }
        }
      }
    }
    return evidence.stream()
        .filter(seen -> sheets.test(seen.sheet()) && candidates.contains(seen.notation()))
        .map(Evidence::notation)
        .collect(Collectors.toSet());
  }
}
