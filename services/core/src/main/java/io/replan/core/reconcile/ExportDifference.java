package io.replan.core.reconcile;

import io.replan.core.events.Event;
import io.replan.core.network.Position;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One thing on which an export and the live status disagree.
 *
 * @param row its row in the export, or 0 if it has none
 * @param id the order or shipment; empty for stock
 * @param position where the goods are, or are going
 * @param live null where the service's figure for the time of the export cannot be read
 * @param certain false if events since the export may explain it
 * @param events those that remove it; none if a person must decide
 */
public record ExportDifference(
    Subject subject,
    int row,
    String id,
    Position position,
    Figure exported,
    @Nullable Figure live,
    boolean certain,
    String note,
    List<Event> events) {

  /** The table that is compared. */
  public enum Subject {
    STOCKS,
    ORDERS,
    SHIPMENTS,
    CUSTOMER_ORDERS;

    public String table() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A quantity on hand, or one that is open and the day on which it is due. */
  public record Figure(double quantity, @Nullable LocalDate date) {
    static final Figure NONE = new Figure(0, null);
  }

  /** The place and the two figures of a difference whose remedy is still to be chosen. */
  record Draft(
      Subject subject,
      int row,
      String id,
      Position position,
      Figure exported,
      @Nullable Figure live) {
    ExportDifference certain(String note, List<Event> events) {
      return new ExportDifference(subject, row, id, position, exported, live, true, note, events);
    }

    ExportDifference uncertain(String note, List<Event> events) {
      return new ExportDifference(subject, row, id, position, exported, live, false, note, events);
    }
  }
}
