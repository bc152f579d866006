package io.replan.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Writes a report as plain text for a terminal. */
final class TextReportWriter {
  private static final int LINE = 100;
  private static final String GAP = "  ";

  private TextReportWriter() {}

  static String of(Report report) {
    List<String> parts = new ArrayList<>();
    parts.add(wrap(report.title()) + wrap(report.summary()));
    for (ReportSection section : report.sections()) {
      String heading = printable(section.heading());
      List<String> blocks = new ArrayList<>();
      for (ReportBlock block : section.blocks()) {
        if (block instanceof ReportParagraph paragraph) {
          blocks.add(wrap(paragraph.text()));
        } else if (block instanceof ReportTable table) {
          blocks.add(align(table));
        }
      }
      if (!blocks.isEmpty()) {
        parts.add(heading + "\n" + "-".repeat(width(heading)) + "\n" + String.join("\n", blocks));
      }
    }
    return String.join("\n", parts);
  }

  /**
   * Replaces control characters, so that a user's text cannot send escape sequences to the
   * terminal.
   */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  private static String align(ReportTable table) {
    List<List<String>> rows =
        Stream.concat(Stream.of(table.header()), table.rows().stream()).toList();
    int[] widths = new int[table.header().size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], width(row.get(column))));
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      List<String> cells = new ArrayList<>();
      for (int column = 0; column < widths.length; column++) {
        String cell = printable(row.get(column));
        String padding = " ".repeat(widths[column] - width(cell));
        cells.add(column < table.labels() ? cell + padding : padding + cell);
      }
      text.append(String.join(GAP, cells).stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private static String wrap(String text) {
    return printable(text).replaceAll("(.{1," + LINE + "}|\\S+)( +|$)", "$1\n");
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }
}
