package io.replan.report;

import java.util.List;

/**
 * The result of a study.
 *
 * @param summary what was studied, in a sentence or two
 */
public record Report(String title, String summary, List<ReportSection> sections) {
  public Report {
    sections = List.copyOf(sections);
  }

  /** For a terminal. Charts and maps are left out, so a grid should hold their figures too. */
  public String text() {
    return TextReportWriter.of(this);
  }

  /** A page that needs no other file and no network. */
  public String html() {
    return HtmlReportWriter.of(this);
  }
}
