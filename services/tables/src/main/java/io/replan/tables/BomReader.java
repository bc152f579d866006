package io.replan.tables;

import io.replan.core.network.BomLine;
import io.replan.core.network.ItemId;
import io.replan.tables.format.CanonicalRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads the bill of materials, and reports its cycles. */
final class BomReader {
  private static final int MAX_DEPTH = 200;

  private final Map<String, List<CanonicalRow>> byItem;
  private final Map<String, Integer> depths = new HashMap<>();
  private final List<String> path = new ArrayList<>();

  private BomReader(List<CanonicalRow> rows) {
    byItem = rows.stream().collect(Collectors.groupingBy(row -> row.text("item")));
  }

  static List<BomLine> read(List<CanonicalRow> rows, SiteAndItemIdValidator ids) {
    List<CanonicalRow> known =
        rows.stream().filter(row -> ids.known(row, "item", "component")).toList();
    var bom = new BomReader(known);
    known.forEach(row -> bom.depthOf(row.text("item")));
    return known.stream()
        .map(
            row ->
                new BomLine(
                    new ItemId(row.text("item")),
                    new ItemId(row.text("component")),
                    row.amount("quantity")))
        .filter(line -> line.quantity() > 0)
        .toList();
  }

  private int depthOf(String item) {
    Integer known = depths.get(item);
    if (known != null) {
      return known;
    }
    int depth = 0;
    path.add(item);
    for (CanonicalRow row : byItem.getOrDefault(item, List.of())) {
      String component = row.text("component");
      int earlier = path.indexOf(component);
      if (earlier >= 0) {
        String cycle = String.join(" needs ", path.subList(earlier, path.size()));
        row.problem(
            "component",
            "this closes a cycle: "
                + cycle
                + " needs "
                + component
                + ". Remove one of these rows.");
      } else if (path.size() > MAX_DEPTH || depthOf(component) == MAX_DEPTH) {
        row.problem("component", "a bill of materials may have at most " + MAX_DEPTH + " levels.");
      } else {
        depth = Math.max(depth, 1 + depthOf(component));
      }
    }
    path.remove(path.size() - 1);
    depths.put(item, depth);
    return depth;
  }
}
