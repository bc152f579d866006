package io.replan.tables.format;

import io.replan.tables.files.Sheet;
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
final class Notations {
  /**
   * How to read texts that have two meanings.
   *
   * @param notation null if nothing settles it
   * @param inferred whether it comes from outside the column and the settings
   */
  record Verdict(@Nullable Notation notation, boolean inferred) {}

  private record Evidence(Sheet sheet, Notation notation) {}

  private final List<Grid> grids;
  private final @Nullable Set<Notation> stated;
  private @Nullable List<Evidence> evidence;

  /** The stated notations are null for a table that has no settings beside it. */
  Notations(List<Grid> grids, @Nullable Set<Notation> stated) {
    this.grids = grids;
    this.stated = stated;
  }

  Verdict resolve(Grid grid, int column) {
    List<Notation> rivals = Notation.candidatesFor(grid.columns().get(column).type());
    Set<Notation> own = shownBy(grid, column);
    if (own.size() == 1) {
      return new Verdict(own.iterator().next(), false);
    }
    Notation set =
        stated == null ? null : rivals.stream().filter(stated::contains).findFirst().orElse(null);
    if (set != null || !own.isEmpty()) {
      return new Verdict(set, false);
    }
    Sheet sheet = grid.sheet();
    boolean dates = rivals.contains(DateOrder.DAY_FIRST);
    Set<Notation> near = shownIn(other -> other.file().equals(sheet.file()), rivals);
    if (!dates && sheet.separator() == ',' && !near.contains(DecimalMark.COMMA)) {
      return new Verdict(
          DecimalMark.POINT, grid.distinctTexts(column).stream().anyMatch(t -> t.contains(",")));
    }
    if (near.isEmpty()) {
      near = shownIn(other -> dates || other.separator() == sheet.separator(), rivals);
    }
    if (near.isEmpty()
        && dates
        && grid.distinctTexts(column).stream().allMatch(t -> t.matches("\\d+\\..*"))) {
      return new Verdict(DateOrder.DAY_FIRST, true);
    }
    return new Verdict(near.size() == 1 ? near.iterator().next() : null, true);
  }

  /** How to remove a doubt between these notations, or to confirm the one that was chosen. */
  String advice(List<Notation> choices) {
    boolean dates = choices.get(0) instanceof DateOrder;
    if (stated == null) {
      return dates ? "Write dates like 2027-01-31." : "Write numbers like 1250.5.";
    }
    return "In settings, set "
        + (dates ? SettingFormat.DATE_ORDER : SettingFormat.DECIMAL_MARK).name()
        + " to "
        + choices.stream().map(Notation::keyword).collect(Collectors.joining(" or "))
        + ".";
  }

  /** The notations that some cell of the column can only be in. */
  private static Set<Notation> shownBy(Grid grid, int column) {
    List<Notation> rivals = Notation.candidatesFor(grid.columns().get(column).type());
    Set<Notation> shown = new HashSet<>();
    for (String text : rivals.isEmpty() ? Set.<String>of() : grid.distinctTexts(column)) {
      List<Notation> able = rivals.stream().filter(rival -> rival.read(text) != null).toList();
      if (able.size() == 1) {
        shown.add(able.get(0));
      }
    }
    return shown;
  }

  private Set<Notation> shownIn(Predicate<Sheet> sheets, List<Notation> rivals) {
    if (evidence == null) {
      evidence = new ArrayList<>();
      for (Grid grid : grids) {
        for (int column = 0; column < grid.columns().size(); column++) {
          for (Notation notation : shownBy(grid, column)) {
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
