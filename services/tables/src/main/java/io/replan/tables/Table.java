package io.replan.tables;

import java.util.List;

/** A header and rows of text. A blank cell is the empty string. */
public record Table(List<String> header, List<List<String>> rows) {
  public Table {
    header = List.copyOf(header);
    rows = rows.stream().<List<String>>map(List::copyOf).toList();
  }
}
