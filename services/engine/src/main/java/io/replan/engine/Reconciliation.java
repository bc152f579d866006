package io.replan.engine;

import io.replan.core.events.Event;
import io.replan.core.reconcile.ExportDifference;
import io.replan.core.reconcile.Reconciler;
import io.replan.core.store.RetentionPolicy;
import io.replan.tables.BadInputException;
import io.replan.tables.ErpExportReader;
import io.replan.tables.validation.ValidationIssue;
import io.replan.wire.ParsedTimestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An ERP's export compared with a network's view, for the command and the HTTP route alike. */
public final class Reconciliation {
  /** Allows for an ERP whose clock is a little fast. */
  private static final Duration MAX_AHEAD = Duration.ofMinutes(1);

  private final String network;
  private final @Nullable Instant asOf;
  private final ErpExportReader reader;
  private final List<ExportDifference> differences;

  private Reconciliation(
      String network,
      @Nullable Instant asOf,
      ErpExportReader reader,
      List<ExportDifference> differences) {
    this.network = network;
    this.asOf = asOf;
    this.reader = reader;
    this.differences = differences;
  }

  /** The result for an export that could not be read. */
  public static Reconciliation unreadable(String network, ErpExportReader reader) {
    return new Reconciliation(network, null, reader, List.of());
  }

  /**
   * Compares a readable export.
   *
   * @param asOf when the export was made, written as an event's time; null for now
   * @throws BadInputException if that time cannot be used
   */
  public static Reconciliation of(
      ErpExportReader reader, NetworkView view, @Nullable String asOf, Instant wallNow) {
    Instant time =
        asOf == null ? Reconciler.present(view.books(), wallNow) : exportTime(asOf, view, wallNow);
    reader.checkIds(view.network());
    return new Reconciliation(
        view.name(),
        time,
        reader,
        Reconciler.compare(reader.export().orElseThrow(), view.network(), view.books(), time));
  }

  /** The events that remove the differences. */
  public List<Event> events() {
    return differences.stream()
        .flatMap(difference -> difference.events().stream())
        .distinct()
        .toList();
  }

  /** What to tell the user, after the events were sent or not. */
  public ReconciliationReport report(boolean applied) {
    List<ReconciliationReport.ExportFinding> problems = findings(ValidationIssue.Severity.PROBLEM);
    int events = events().size();
    return new ReconciliationReport(
        network,
        asOf == null ? null : asOf.toString(),
        problems.isEmpty(),
        asOf == null ? List.of() : reader.tableNames(),
        rows(true),
        rows(false),
        problems,
        findings(ValidationIssue.Severity.WARNING),
        events,
        applied ? events : 0);
  }

  private List<ReconciliationReport.DifferenceRow> rows(boolean certain) {
    return differences.stream()
        .filter(difference -> difference.certain() == certain)
        .map(ReconciliationReport.DifferenceRow::of)
        .toList();
  }

  private List<ReconciliationReport.ExportFinding> findings(ValidationIssue.Severity severity) {
    return reader.findings().stream()
        .filter(issue -> issue.severity() == severity)
        .map(ReconciliationReport.ExportFinding::of)
        .toList();
  }

  private static Instant exportTime(String text, NetworkView view, Instant wallNow) {
    String subject = "The time of the export, " + ValidationIssue.quoted(text) + ", ";
    Instant time;
    try {
      time =
          ParsedTimestamp.parse(text.strip())
              .instant(view.network().settings().timezone())
              .truncatedTo(ChronoUnit.MILLIS);
    } catch (DateTimeException e) {
      throw new BadInputException(subject + "is not a time such as 2027-01-04T22:00:00Z.", e);
    }
    Instant now = view.books().now(wallNow);
    // A count in the future would swallow every movement until then. An event clock may lag its
    // events.
    if (time.isAfter(now.plus(now.equals(wallNow) ? MAX_AHEAD : RetentionPolicy.MIN_RETENTION))) {
      throw new BadInputException(
          subject
              + "is in the future. The network's time is "
              + now.truncatedTo(ChronoUnit.SECONDS)
              + ".");
    }
    if (RetentionPolicy.expired(time, now)) {
      throw new BadInputException(
          subject
              + "is more than "
              + RetentionPolicy.MIN_RETENTION.toDays()
              + " days ago. Make a new export.");
    }
    return time;
  }
}
