package io.replan.report;

import java.util.List;
import java.util.stream.Stream;

/**
 * The result of a study.
 *
 * @param summary what was studied, in a sentence or two
 */
public record Report(String title, String summary, List<ReportSection> sections) {
  public Report {
    sections = List.copyOf(sections);
  }

  /**
   * The report as plain text. Charts and maps are omitted, so a table should hold their numbers
   * too.
   */
  public String text() {
    return TextReportWriter.of(this);
  }

  /** A page that needs no other file and no network. */
  public String html() {
    return HtmlReportWriter.of(this);
  }

  /** This report with more sections at its end. */
  public Report with(ReportSection... more) {
    return new Report(title, summary, Stream.concat(sections.stream(), Stream.of(more)).toList());
  }
}
