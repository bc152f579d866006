package io.replan.tables;

import static io.replan.tables.validation.ValidationIssue.quoted;

import io.replan.core.network.Item;
import io.replan.core.network.Position;
import io.replan.core.network.Site;
import io.replan.tables.format.CanonicalRow;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Looks up the sites and items that rows name, and reports those that do not exist. */
final class SiteAndItemIdValidator {
  private final Set<String> sites;
  private final Set<String> items;

  SiteAndItemIdValidator(List<Site> sites, List<Item> items) {
    this.sites = new LinkedHashSet<>(sites.stream().map(site -> site.id().value()).toList());
    this.items = new LinkedHashSet<>(items.stream().map(item -> item.id().value()).toList());
  }

  /**
   * Whether the ids in all these columns exist. The columns item and component hold item ids, and
   * all others site ids.
   */
  boolean known(CanonicalRow row, String... columns) {
    boolean known = true;
    for (String column : columns) {
      boolean item = column.equals("item") || column.equals("component");
      known &=
          item
              ? check(row, column, row.text(column), "item", items)
              : knownSite(row, column, row.text(column));
    }
    return known;
  }

  boolean knownSite(CanonicalRow row, String column, String id) {
    return check(row, column, id, "site", sites);
  }

  static Position position(CanonicalRow row) {
    return Position.of(row.text("site"), row.text("item"));
  }

  /** Reports nothing if no ids are known, since the missing table is already reported. */
  private static boolean check(
      CanonicalRow row, String column, String id, String what, Set<String> known) {
    if (known.contains(id)) {
      return true;
    }
    if (!id.isEmpty() && !known.isEmpty()) {
      String fix = row.table().issues().didYouMean(id, known);
      row.problem(
          column,
          "there is no "
              + what
              + " "
              + quoted(id)
              + "."
              + (fix.isEmpty() ? " Add it to " + what + "s." : fix));
    }
    return false;
  }
}
