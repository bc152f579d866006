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
 * Decides how a column's numbers or dates are written. The column itself counts first, then the
 * settings, then the rest of its sheet, then the sheets that were saved like it.
 */
final class NotationResolver {
  /**
   * How to read texts that have two meanings.
   *
   * @param notation null if nothing settles it
   * @param inferred whether it comes from outside the column and the settings
   */
  record Resolution(@Nullable ValueNotation notation, boolean inferred) {}

  private record Evidence(InputSheet sheet, ValueNotation notation) {}

  private final List<RawTable> grids;
  private final @Nullable Set<ValueNotation> stated;
  private @Nullable List<Evidence> evidence;

  /** The stated notations are null for a table that has no settings beside it. */
  NotationResolver(List<RawTable> grids, @Nullable Set<ValueNotation> stated) {
    this.grids = grids;
    this.stated = stated;
  }

  Resolution resolve(RawTable grid, int column) {
    List<ValueNotation> rivals = ValueNotation.candidatesFor(grid.columns().get(column).type());
    Set<ValueNotation> own = shownBy(grid, column);
    if (own.size() == 1) {
      return new Resolution(own.iterator().next(), false);
    }
    ValueNotation set =
        stated == null ? null : rivals.stream().filter(stated::contains).findFirst().orElse(null);
    if (set != null || !own.isEmpty()) {
      return new Resolution(set, false);
    }
    InputSheet sheet = grid.sheet();
    boolean dates = rivals.contains(DateOrder.DAY_FIRST);
    Set<ValueNotation> near = shownIn(other -> other.file().equals(sheet.file()), rivals);
    if (!dates && sheet.separator() == ',' && !near.contains(DecimalMark.COMMA)) {
      return new Resolution(
          DecimalMark.POINT, grid.distinctTexts(column).stream().anyMatch(t -> t.contains(",")));
    }
    if (near.isEmpty()) {
      near = shownIn(other -> dates || other.separator() == sheet.separator(), rivals);
    }
    if (near.isEmpty()
        && dates
        && grid.distinctTexts(column).stream().allMatch(t -> t.matches("\\d+\\..*"))) {
      return new Resolution(DateOrder.DAY_FIRST, true);
    }
    return new Resolution(near.size() == 1 ? near.iterator().next() : null, true);
  }

  /** How to remove a doubt between these notations, or to confirm the one that was chosen. */
  String advice(List<ValueNotation> choices) {
    boolean dates = choices.get(0) instanceof DateOrder;
    if (stated == null) {
      return dates ? "Write dates like 2027-01-31." : "Write numbers like 1250.5.";
    }
    return "In settings, set "
        + (dates ? SettingDefinitions.DATE_ORDER : SettingDefinitions.DECIMAL_MARK).name()
        + " to "
        + choices.stream().map(ValueNotation::keyword).collect(Collectors.joining(" or "))
        + ".";
  }

  /** The notations that some cell of the column can only be in. */
  private static Set<ValueNotation> shownBy(RawTable grid, int column) {
    List<ValueNotation> rivals = ValueNotation.candidatesFor(grid.columns().get(column).type());
    Set<ValueNotation> shown = new HashSet<>();
    for (String text : rivals.isEmpty() ? Set.<String>of() : grid.distinctTexts(column)) {
      List<ValueNotation> able = rivals.stream().filter(rival -> rival.read(text) != null).toList();
      if (able.size() == 1) {
        shown.add(able.get(0));
      }
    }
    return shown;
  }

  private Set<ValueNotation> shownIn(Predicate<InputSheet> sheets, List<ValueNotation> rivals) {
    if (evidence == null) {
      evidence = new ArrayList<>();
      for (RawTable grid : grids) {
        for (int column = 0; column < grid.columns().size(); column++) {
          for (ValueNotation notation : shownBy(grid, column)) {
            evidence.add(new Evidence(grid.sheet(), notation));
          }
        }
      }
    }
    return evidence.stream()
        .filter(seen -> sheets.test(seen.sheet()) && rivals.contains(seen.notation()))
        .map(Evidence::notation)
        .collect(Collectors.toSet());
  }
}
