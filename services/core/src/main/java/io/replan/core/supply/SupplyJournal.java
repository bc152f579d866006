package io.replan.core.supply;

import static java.util.Objects.requireNonNull;

import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Stores supply reports by name. All reports under one name are its <em>document</em>. Filing a
 * report writes the same few entries however many the document has.
 */
final class SupplyJournal {
  /**
   * @param touched the later of its latest report's time and that report's arrival
   */
  record Document(String name, Instant touched) {}

  /**
   * A document that uses another name.
   *
   * @param link whether it says that its own name stands for that one
   */
  record Mention(String document, boolean link) {}

  /**
   * @param deferred whether it is too large to be settled before the next plan
   */
  record Unsettled(String name, boolean deferred) {}

  /** A document or a list of mentions is longer than the reader allowed. */
  static final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLargeException() {
      super(null, null, false, false);
    }
  }

  private static final StateTable<SupplyReport> REPORTS =
      StateTable.ofHistory("supply-reports", SupplyReport.class);
  private static final StateTable<Document> DOCUMENTS =
      StateTable.ofHistory("supply-documents", Document.class);
  private static final StateTable<Mention> MENTIONS =
      StateTable.ofHistory("supply-mentions", Mention.class);
  private static final StateTable<Unsettled> UNSETTLED =
      StateTable.of("supply-unsettled", Unsettled.class);

  private final Store store;

  SupplyJournal(Store store) {
    this.store = store;
  }

  void file(String name, SupplyReport report, Instant now) {
    store.put(REPORTS, key(name, report), report);
    mentionKeys(name, report)
        .forEach(key -> store.put(MENTIONS, key, new Mention(name, report.isLink())));
    Document known = store.get(DOCUMENTS, name);
    Instant touched = report.time().isAfter(now) ? report.time() : now;
    if (known == null || touched.isAfter(known.touched())) {
      store.put(DOCUMENTS, name, new Document(name, touched));
    }
    if (store.get(UNSETTLED, name) == null) {
      store.put(UNSETTLED, name, new Unsettled(name, false));
    }
  }

  /** Replaces a document's reports by those that remain of them, without marking it unsettled. */
  void shrink(String name, List<SupplyReport> former, List<SupplyReport> kept) {
    for (SupplyReport report : former) {
      store.remove(REPORTS, key(name, report));
      mentionKeys(name, report).forEach(key -> store.remove(MENTIONS, key));
    }
    for (SupplyReport report : kept) {
      store.put(REPORTS, key(name, report), report);
      mentionKeys(name, report)
          .forEach(key -> store.put(MENTIONS, key, new Mention(name, report.isLink())));
    }
    if (kept.isEmpty()) {
      store.remove(DOCUMENTS, name);
    }
  }

  /** A document's reports, oldest first. */
  List<SupplyReport> reports(String name, int limit) {
    if (store.get(DOCUMENTS, name) == null) {
      return List.of();
    }
    List<SupplyReport> reports = read(REPORTS, name, limit);
    reports.sort(SupplyReport.CHRONOLOGICAL);
    return reports;
  }

  List<Mention> mentions(String name, int limit) {
    return read(MENTIONS, name, limit);
  }

  /** Whether a report is filed under this name or mentions it. */
  boolean knows(String name) {
    return store.get(DOCUMENTS, name) != null || !mentions(name, Integer.MAX_VALUE).isEmpty();
  }

  List<Document> documents() {
    return store.all(DOCUMENTS);
  }

  List<Unsettled> unsettled() {
    return store.all(UNSETTLED);
  }

  void markSettled(String name) {
    store.remove(UNSETTLED, name);
  }

  void defer(String name) {
    store.put(UNSETTLED, name, new Unsettled(name, true));
  }

  private <V> List<V> read(StateTable<V> table, String name, int limit) {
    List<V> values = new ArrayList<>();
    store.scanWhile(
        table, StoreKeys.of(name), "", (key, value) -> values.add(value) && values.size() <= limit);
    if (values.size() > limit) {
      throw new TooLargeException();
    }
    return values;
  }

  /** A table row or a match replaces the earlier one of its name. */
  private static String key(String name, SupplyReport report) {
    return report.fromTables() || report.kind() == SupplyReport.Kind.MATCHED
        ? StoreKeys.of(name, report.kind() == SupplyReport.Kind.MATCHED ? "match" : "row")
        : StoreKeys.of(
            name, StoreKeys.sortable(report.time()), report.stamp().event(), report.kind());
  }

  private static Stream<String> mentionKeys(String name, SupplyReport report) {
    return Stream.of(report.order(), report.reference())
        .filter(other -> other != null && !other.equals(name))
        .map(other -> StoreKeys.of(requireNonNull(other), name, report.isLink()));
  }
}
