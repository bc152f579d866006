package io.replan.cli.events;

import io.replan.engine.ReconciliationReport;
import io.replan.engine.ReconciliationReport.DifferenceRow;
import io.replan.engine.ReconciliationReport.ExportFinding;
import io.replan.report.NumberFormats;
import io.replan.tables.files.Export;
import io.replan.tables.validation.ValidationIssue;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result of {@code reconcile} as text and as a table. */
final class ReconciliationOutput {
  private ReconciliationOutput() {}

  static String text(ReconciliationReport report, List<ValidationIssue> findings) {
    List<String> lines = new ArrayList<>();
    report.differences().forEach(row -> lines.add(line(row)));
    report.uncertain().forEach(row -> lines.add("Uncertain: " + line(row)));
    if (!findings.isEmpty()) {
      lines.add(ValidationIssue.listing(findings));
    }
    lines.add(verdict(report));
    return String.join(System.lineSeparator(), lines);
  }

  static Export sheet(ReconciliationReport report) {
    return Export.of(
        "differences",
        List.of(
            "kind",
            "table",
            "row",
            "id",
            "site",
            "item",
            "erp",
            "replan",
            "erp_date",
            "replan_date",
            "events",
            "note"),
        Stream.of(
                report.differences().stream().map(row -> cells("difference", row)),
                report.uncertain().stream().map(row -> cells("uncertain", row)),
                report.problems().stream().map(finding -> cells("problem", finding)),
                report.warnings().stream().map(finding -> cells("warning", finding)))
            .flatMap(rows -> rows)
            .toList());
  }

  private static String line(DifferenceRow row) {
    return "%s%s: %s%s at %s: ERP %s, Replan %s. %s%s"
        .formatted(
            row.table(),
            row.row() == null ? "" : ", row " + row.row(),
            row.id() == null ? "" : row.id() + ", ",
            row.item(),
            row.site(),
            figure(row.erp(), row.erpDate()),
            figure(row.replan(), row.replanDate()),
            row.note(),
            row.events().isEmpty() ? " (no event)" : "");
  }

  private static String figure(@Nullable Double quantity, @Nullable String date) {
    return quantity == null
        ? "unknown"
        : BigDecimal.valueOf(quantity).stripTrailingZeros().toPlainString()
            + (date == null ? "" : " due " + date);
  }

  private static String verdict(ReconciliationReport report) {
    String problems = NumberFormats.count(report.problems().size(), "problem");
    if (report.compared().isEmpty()) {
      return problems + ". Nothing was compared.";
    }
    String events = NumberFormats.count(report.events(), "event");
    return "Compared %s of %s as of %s: %s%s%s.%s"
        .formatted(
            String.join(", ", report.compared()),
            report.network(),
            report.asOf(),
            report.differences().isEmpty()
                ? "no differences"
                : NumberFormats.count(report.differences().size(), "difference"),
            report.uncertain().isEmpty() ? "" : ", " + report.uncertain().size() + " uncertain",
            report.ok() ? "" : ", " + problems,
            report.events() == 0
                ? ""
                : report.sent() > 0
                    ? " Sent " + events + "."
                    : " --apply would send " + events + ".");
  }

  private static List<Object> cells(String kind, DifferenceRow row) {
    return blankForNull(
        kind,
        row.table(),
        row.row(),
        row.id(),
        row.site(),
        row.item(),
        row.erp(),
        row.replan(),
        date(row.erpDate()),
        date(row.replanDate()),
        row.events().size(),
        row.note());
  }

  private static List<Object> cells(String kind, ExportFinding finding) {
    return blankForNull(
        kind,
        finding.file(),
        finding.row(),
        "",
        "",
        "",
        "",
        "",
        "",
        "",
        "",
        (finding.column() == null ? "" : finding.column() + ": ") + finding.message());
  }

  private static @Nullable LocalDate date(@Nullable String text) {
    return text == null ? null : LocalDate.parse(text);
  }

  private static List<Object> blankForNull(@Nullable Object... cells) {
    return Arrays.stream(cells).map(cell -> Objects.requireNonNullElse(cell, "")).toList();
  }
}
