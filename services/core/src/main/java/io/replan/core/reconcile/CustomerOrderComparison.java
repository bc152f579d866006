package io.replan.core.reconcile;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.reconcile.ErpExport.CustomerOrderRow;
import io.replan.core.reconcile.ExportDifference.Draft;
import io.replan.core.reconcile.ExportDifference.Figure;
import io.replan.core.reconcile.ExportDifference.Subject;
import io.replan.core.status.DemandLedger.OpenLine;
import io.replan.core.store.StoreKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compares open customer orders. A remedy gives the line's total: what was served and what is owed.
 */
final class CustomerOrderComparison {
  private record OrderItem(String order, ItemId item) {}

  private final Network network;
  private final ExportTime time;
  private final CorrectionEvents events;
  private final List<ExportDifference> differences = new ArrayList<>();

  CustomerOrderComparison(Network network, ExportTime time, CorrectionEvents events) {
    this.network = network;
    this.time = time;
    this.events = events;
  }

  List<ExportDifference> differences(List<CustomerOrderRow> rows, List<OpenLine> open) {
    Map<OrderItem, List<OpenLine>> live = new LinkedHashMap<>();
    open.stream()
        // The opening backlog is kept as a line, under an id that no export can have.
        .filter(line -> StoreKeys.firstPart(line.order()).equals(line.order()))
        .forEach(
            line ->
                live.computeIfAbsent(
                        new OrderItem(line.order(), line.market().item()), key -> new ArrayList<>())
                    .add(line));
    Map<OrderItem, List<CustomerOrderRow>> exported = new LinkedHashMap<>();
    Set<String> misnamed = new HashSet<>();
    for (CustomerOrderRow row : rows) {
      if (network.market(row.market()) == null) {
        misnamed.add(row.order());
      } else if (row.quantity() > 0) {
        exported
            .computeIfAbsent(
                new OrderItem(row.order(), row.market().item()), key -> new ArrayList<>())
            .add(row);
      }
    }
    for (var item : exported.entrySet()) {
      List<OpenLine> left = new ArrayList<>(live.getOrDefault(item.getKey(), List.of()));
      compare(item.getValue(), left);
      live.put(item.getKey(), left);
    }
    live.values().stream()
        .flatMap(List::stream)
        .filter(line -> !misnamed.contains(line.order()))
        .forEach(this::notListed);
    return differences;
  }

  /**
   * Compares the lines of one order and item, and removes from {@code live} those that the rows
   * account for.
   */
  private void compare(List<CustomerOrderRow> rows, List<OpenLine> live) {
    if (!live.isEmpty() && (rows.get(0).line() == null) != (live.get(0).line() == null)) {
      replaceLines(rows, live);
      live.clear();
      return;
    }
    for (CustomerOrderRow row : rows) {
      OpenLine line =
          live.stream()
              .filter(each -> Objects.equals(each.line(), row.line()))
              .findAny()
              .orElse(null);
      if (line == null) {
        add(draft(row, Figure.NONE), "It is not open in the service.", restate(row, 0));
        continue;
      }
      live.remove(line);
      Draft draft = draft(row, new Figure(line.open(), line.date()));
      if (mayHaveBeenServedSince(served(line), line.open(), row.quantity())) {
        differences.add(draft.uncertain("It may have been served since the export.", List.of()));
      } else if (line.open() != row.quantity()) {
        add(draft, "The open quantity differs.", restate(row, served(line)));
      } else if (!line.date().equals(row.date())) {
        add(draft, "The date differs.", restate(row, served(line)));
      } else if (!line.market().equals(row.market())) {
        add(
            draft,
            "The service has it at " + line.market().site() + ".",
            restate(row, served(line)));
      }
    }
  }

  /**
   * One side has numbered lines and the other has none. New lines replace the old, and sales serve
   * the earliest.
   */
  private void replaceLines(List<CustomerOrderRow> rows, List<OpenLine> live) {
    double open = live.stream().mapToDouble(OpenLine::open).reduce(0, QuantityArithmetic::sum);
    double served =
        live.stream()
            .mapToDouble(CustomerOrderComparison::served)
            .reduce(0, QuantityArithmetic::sum);
    double owed =
        rows.stream().mapToDouble(CustomerOrderRow::quantity).reduce(0, QuantityArithmetic::sum);
    CustomerOrderRow first = Collections.min(rows, Comparator.comparing(CustomerOrderRow::date));
    if (open == owed
        && live.stream()
            .anyMatch(
                line -> line.date().equals(first.date()) && line.market().equals(first.market()))) {
      return;
    }
    var draft =
        new Draft(
            Subject.CUSTOMER_ORDERS,
            first.row(),
            first.order(),
            first.market(),
            new Figure(owed, first.date()),
            new Figure(open, live.get(0).date()));
    if (mayHaveBeenServedSince(served, open, owed)) {
      differences.add(draft.uncertain("It may have been served since the export.", List.of()));
    } else {
      add(
          draft,
          "It differs, and only one side numbers its lines.",
          rows.stream()
              .map(row -> restate(row, row.equals(first) ? served : 0))
              .toArray(Event[]::new));
    }
  }

  private void notListed(OpenLine line) {
    add(
        new Draft(
            Subject.CUSTOMER_ORDERS,
            0,
            name(line.order(), line.line()),
            line.market(),
            Figure.NONE,
            new Figure(line.open(), line.date())),
        "It is not open in the ERP.",
        events.stating(
            new Fact.CustomerOrder(
                line.order(), line.market(), line.date(), served(line), line.line())));
  }

  /** A total that counted a later sale as served would owe its quantity again. */
  private boolean mayHaveBeenServedSince(double served, double open, double owed) {
    return time.demandMayHaveChanged() && served > 0 && owed > open;
  }

  private void add(Draft draft, String note, Event... remedy) {
    differences.add(
        time.demandMayHaveChanged()
            ? draft.uncertain(
                note + " If that was reported after the export, the later report stands.",
                List.of(remedy))
            : draft.certain(note, List.of(remedy)));
  }

  private Event restate(CustomerOrderRow row, double served) {
    return events.stating(
        new Fact.CustomerOrder(
            row.order(),
            row.market(),
            row.date(),
            QuantityArithmetic.sum(served, row.quantity()),
            row.line()));
  }

  private static double served(OpenLine line) {
    return QuantityArithmetic.remaining(line.ordered(), line.open());
  }

  private static Draft draft(CustomerOrderRow row, Figure live) {
    return new Draft(
        Subject.CUSTOMER_ORDERS,
        row.row(),
        name(row.order(), row.line()),
        row.market(),
        new Figure(row.quantity(), row.date()),
        live);
  }

  private static String name(String order, @Nullable String line) {
    return line == null ? order : order + " line " + line;
  }
}
