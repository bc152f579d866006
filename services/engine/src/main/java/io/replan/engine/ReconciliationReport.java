package io.replan.engine;

import io.replan.core.events.Event;
import io.replan.core.reconcile.ExportDifference;
import io.replan.tables.validation.ValidationIssue;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The result of a reconciliation. Its components are the fields of the JSON.
 *
 * @param asOf the time of the export; null if it could not be read
 * @param ok whether the export has no problems
 * @param compared the names of the tables that were compared
 * @param uncertain what differs now, but may have been the same at the time of the export
 * @param events the number of events that remove the differences
 * @param sent the number of them that were sent
 */
public record ReconciliationReport(
    String network,
    @Nullable String asOf,
    boolean ok,
    List<String> compared,
    List<DifferenceRow> differences,
    List<DifferenceRow> uncertain,
    List<ExportFinding> problems,
    List<ExportFinding> warnings,
    int events,
    int sent) {

  /**
   * The ERP's figures beside Replan's.
   *
   * @param row null if the export has no row for it
   * @param replan null if its figure at the time of the export cannot be read
   * @param events the ids of the events that remove it; none if a person must decide
   */
  public record DifferenceRow(
      String table,
      @Nullable Integer row,
      @Nullable String id,
      String site,
      String item,
      double erp,
      @Nullable Double replan,
      @Nullable String erpDate,
      @Nullable String replanDate,
      String note,
      List<String> events) {
    static DifferenceRow of(ExportDifference difference) {
      ExportDifference.Figure live = difference.live();
      return new DifferenceRow(
          difference.subject().table(),
          difference.row() > 0 ? Integer.valueOf(difference.row()) : null,
          difference.id().isEmpty() ? null : difference.id(),
          difference.position().site().value(),
          difference.position().item().value(),
          difference.exported().quantity(),
          live == null ? null : Double.valueOf(live.quantity()),
          Objects.toString(difference.exported().date(), null),
          live == null ? null : Objects.toString(live.date(), null),
          difference.note(),
          difference.events().stream().map(Event::id).toList());
    }
  }

  /** A problem or warning in the export, in the form that {@code check} gives. */
  public record ExportFinding(
      String file, @Nullable Integer row, @Nullable String column, String message) {
    static ExportFinding of(ValidationIssue issue) {
      return new ExportFinding(
          issue.file(),
          issue.row() > 0 ? Integer.valueOf(issue.row()) : null,
          issue.column().isEmpty() ? null : issue.column(),
          issue.message());
    }
  }
}
