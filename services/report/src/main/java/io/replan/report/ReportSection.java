package io.replan.report;

import java.util.List;

/** Blocks under a heading. */
public record ReportSection(String heading, List<ReportBlock> blocks) {
  public ReportSection {
    blocks = List.copyOf(blocks);
  }

  public static ReportSection of(String heading, ReportBlock... blocks) {
    return new ReportSection(heading, List.of(blocks));
  }
}
