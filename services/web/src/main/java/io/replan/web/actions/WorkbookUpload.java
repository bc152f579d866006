package io.replan.web.actions;

import static java.util.stream.Collectors.joining;

import io.replan.engine.NetworkView;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
import io.replan.tables.Tables;
import io.replan.tables.validation.ValidationIssue;
import io.replan.web.NetworkLookup;
import io.replan.web.problems.ProblemDetail;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Validates an uploaded workbook, compares it with the current master data and publishes it. */
@Singleton
public final class WorkbookUpload {

  private final NetworkLookup networks;
  private final EventSubmitter submitter;

  WorkbookUpload(NetworkLookup networks, EventSubmitter submitter) {
    this.networks = networks;
    this.submitter = submitter;
  }

  /**
   * What publishing a workbook would do.
   *
   * @param network the network that it describes, or null if it has problems
   * @param replaces whether that network exists
   */
  public record Review(
      @Nullable String network,
      boolean replaces,
      List<Remark> findings,
      List<TableDiff> differences) {}

  /** A problem or a warning. Row 0 means the whole sheet, and an empty column the whole row. */
  public record Remark(String severity, String sheet, int row, String column, String message) {}

  /** Publishes nothing. A name in the workbook's settings overrides {@code name}. */
  public Review check(@Nullable String name, InputStream workbook) throws IOException {
    Reading reading = read(name, workbook);
    List<Remark> remarks = reading.findings().stream().map(WorkbookUpload::remark).toList();
    if (!reading.problems().isEmpty()) {
      return new Review(null, false, remarks, List.of());
    }
    Tables tables = reading.tables();
    Optional<Tables> live = networks.find(tables.name()).map(NetworkView::tables);
    return new Review(
        tables.name(),
        live.isPresent(),
        remarks,
        TableDiff.between(live.orElse(new Tables(Map.of())), tables));
  }

  public SubmissionReceipt publish(@Nullable String name, InputStream workbook) throws IOException {
    Reading reading = read(name, workbook);
    if (!reading.problems().isEmpty()) {
      throw ProblemDetail.badRequest(
          reading.problems().stream()
              .map(ValidationIssue::toString)
              .collect(joining("\n", "Nothing was published.\n", "")));
    }
    return submitter.publish(reading.tables());
  }

  private Reading read(@Nullable String name, InputStream workbook) throws IOException {
    if (name == null || name.isBlank()) {
      throw ProblemDetail.badRequest("\"name\" must give the network's name.");
    }
    return NetworkReader.readWorkbook(name + ".xlsx", workbook.readAllBytes(), clockFor(name));
  }

  /**
   * A blank {@code start} setting means today. For an existing network the clock is therefore fixed
   * at its start date, so that an upload does not move that date.
   */
  private Clock clockFor(String name) {
    return networks
        .find(name)
        .map(view -> view.network().settings())
        .map(settings -> Clock.fixed(settings.startOf(settings.start()), settings.timezone()))
        .orElseGet(Clock::systemUTC);
  }

  private static Remark remark(ValidationIssue finding) {
    return new Remark(
        finding.severity().keyword(),
        finding.file(),
        finding.row(),
        finding.column(),
        finding.message());
  }
}
