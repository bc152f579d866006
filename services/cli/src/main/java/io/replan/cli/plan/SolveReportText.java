package io.replan.cli.plan;

import io.replan.optimizer.SolveReport;
import io.replan.report.NumberFormats;
import io.replan.report.Report;
import io.replan.report.ReportParagraph;
import io.replan.report.ReportSection;
import io.replan.report.ReportTable;
import java.util.List;

/** What {@code plan --verbose} prints: the solve's phases, its fallbacks and why it stopped. */
final class SolveReportText {
  private SolveReportText() {}

  static String of(SolveReport report) {
    ReportTable phases =
        ReportTable.of(report.phases())
            .label("phase", result -> result.phase().label())
            .figure("seconds", result -> NumberFormats.number(result.seconds(), 3))
            .figure("objective", result -> NumberFormats.number(result.objective(), 2))
            .figure("violation cost", result -> NumberFormats.number(result.violationCost(), 2))
            .build();
    String fallbacks =
        report.fallbacks().isEmpty() ? "None." : String.join("; ", report.fallbacks()) + ".";
    return new Report(
            "Solve of %s and %s"
                .formatted(
                    NumberFormats.count(report.columns(), "column"),
                    NumberFormats.count(report.rows(), "row")),
            "It stopped because %s. The bound is %s."
                .formatted(
                    report.stopReason().description(),
                    NumberFormats.number(report.plan().bound(), 2)),
            List.of(
                ReportSection.of("Phases", phases),
                ReportSection.of("Fallbacks", new ReportParagraph(fallbacks))))
        .text();
  }
}
