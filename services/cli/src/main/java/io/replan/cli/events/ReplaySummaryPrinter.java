package io.replan.cli.events;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Revision;
import io.replan.core.network.MessageFormats;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.tables.validation.TextLists;
import io.replan.wire.EventFileReader;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Prints a replay for people, day by day. A refused event is listed under the day of the next clock
 * event, which would have planned for it.
 */
final class ReplaySummaryPrinter implements ReplayListener {
  /** A group of up to this size is listed in full. */
  private static final int MAX_LISTED = 5;

  /** How many of a larger group are listed. */
  private static final int LARGEST_LISTED = 2;

  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("EEE d MMM uuuu", Locale.ENGLISH);

  /** Control characters, line separators, and the marks that reorder text. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

  private record Refusal(long line, String reason) {}

  private final PrintWriter out;
  private final List<Revision> revisions = new ArrayList<>();
  private final List<Refusal> refusals = new ArrayList<>();
  private final List<Refusal> refusalsSinceClock = new ArrayList<>();
  private @Nullable LocalDate day;
  private long totalRevisions;
  private long totalReleased;
  private long totalRaised;
  private long totalRefused;

  ReplaySummaryPrinter(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void windowClosed(LocalDate today) {
    if (!today.equals(day)) {
      printDay();
      day = today;
    }
    refusals.addAll(refusalsSinceClock);
    refusalsSinceClock.clear();
  }

  @Override
  public void revised(Revision revision) {
    revisions.add(revision);
    totalRevisions++;
  }

  @Override
  public void refused(EventFileReader.Entry entry, String reason, Instant now) {
    refusalsSinceClock.add(new Refusal(entry.line(), reason));
    totalRefused++;
  }

  @Override
  public void finished() {
    printDay();
    if (!refusalsSinceClock.isEmpty()) {
      print(0, "With no clock event after them");
      printRefusals(refusalsSinceClock);
      out.println();
    }
    print(
        0,
        "In all: %s, %s released, %s raised, %s refused."
            .formatted(
                count(totalRevisions, "revision"),
                count(totalReleased, "order"),
                count(totalRaised, "alert"),
                count(totalRefused, "event")));
  }

  private void printDay() {
    if (day == null || (revisions.isEmpty() && refusals.isEmpty())) {
      return;
    }
    List<Long> numbers = revisions.stream().map(revision -> revision.summary().number()).toList();
    print(
        0,
        DAY.format(day)
            + switch (numbers.size()) {
              case 0 -> "";
              case 1 -> ", revision " + numbers.get(0);
              default -> ", revisions " + numbers.get(0) + " to " + numbers.get(numbers.size() - 1);
            });
    List<OrderChange> changes =
        revisions.stream().flatMap(revision -> revision.orders().stream()).toList();
    List<Alert> alerts =
        revisions.stream().flatMap(revision -> revision.alerts().stream()).toList();
    if (changes.isEmpty() && alerts.isEmpty() && refusals.isEmpty()) {
      print(1, "No order or alert changed.");
    }
    printOrders(changes);
    printAlerts(alerts);
    printRefusals(refusals);
    out.println();
    revisions.clear();
    refusals.clear();
  }

  private void printOrders(List<OrderChange> changes) {
    Map<OrderChange.Action, List<OrderChange>> byAction =
        changes.stream()
            .sorted(Comparator.comparingDouble(change -> -change.order().value()))
            .collect(Collectors.groupingBy(OrderChange::action));
    BiConsumer<String, OrderChange.Action> group =
        (heading, action) ->
            printGroup(
                heading,
                byAction.getOrDefault(action, List.of()),
                ReplaySummaryPrinter::kindOf,
                ReplaySummaryPrinter::describe);
    group.accept("Released", OrderChange.Action.RELEASE);
    group.accept("New", OrderChange.Action.NEW);
    group.accept("Changed", OrderChange.Action.CHANGE);
    group.accept("Cancelled", OrderChange.Action.CANCEL);
    group.accept("Closed", OrderChange.Action.CLOSE);
    totalReleased += byAction.getOrDefault(OrderChange.Action.RELEASE, List.of()).size();
  }

  private void printAlerts(List<Alert> alerts) {
    Map<Alert.State, List<Alert>> byState =
        alerts.stream()
            .sorted(
                Comparator.comparing(Alert::severity).thenComparingDouble(Alert::impact).reversed())
            .collect(Collectors.groupingBy(Alert::state));
    BiConsumer<String, Alert.State> group =
        (heading, state) ->
            printGroup(
                heading,
                byState.getOrDefault(state, List.of()),
                alert -> alert.kind().keyword(),
                alert -> alert.kind().keyword() + ": " + alert.message());
    group.accept("Alerts raised", Alert.State.RAISED);
    group.accept("Alerts cleared", Alert.State.CLEARED);
    totalRaised += byState.getOrDefault(Alert.State.RAISED, List.of()).size();
  }

  /** Counts a group by kind, and lists its members, which come with the most important first. */
  private <T> void printGroup(
      String heading, List<T> group, Function<T, String> kind, Function<T, String> description) {
    if (group.isEmpty()) {
      return;
    }
    boolean whole = group.size() <= MAX_LISTED;
    String kinds =
        group.stream()
            .collect(Collectors.groupingBy(kind, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(entry -> entry.getValue() + " " + entry.getKey())
            .collect(Collectors.joining(", "));
    print(1, heading + ": " + group.size() + (whole ? "" : " (" + kinds + "), mainly"));
    group.stream()
        .limit(whole ? MAX_LISTED : LARGEST_LISTED)
        .forEach(member -> print(2, description.apply(member)));
  }

  /** Lists every reason, each once. */
  private void printRefusals(List<Refusal> refused) {
    if (refused.isEmpty()) {
      return;
    }
    print(1, "Refused events: " + refused.size());
    refused.stream()
        .collect(
            Collectors.groupingBy(
                Refusal::reason,
                LinkedHashMap::new,
                Collectors.mapping(Refusal::line, Collectors.toList())))
        .forEach(
            (reason, lines) -> {
              List<String> problems = List.of(reason.split("\n", -1));
              print(
                  2,
                  (lines.size() == 1 ? "line " : "lines ")
                      + TextLists.abbreviated(lines)
                      + ": "
                      + problems.get(0));
              problems.stream().skip(1).forEach(problem -> print(3, problem));
            });
  }

  private static String kindOf(OrderChange change) {
    return change.order().external() ? "of the ERP's own" : change.order().type().keyword();
  }

  private static String describe(OrderChange change) {
    Order order = change.order();
    Order.Terms former = change.former();
    String name = order.id().value();
    if (order.reference() != null) {
      name += " (" + (order.external() ? "the ERP's own" : order.reference()) + ")";
    }
    return "%s, %s: %s%s%s. %s"
        .formatted(
            name,
            order.route(),
            describe(order.terms()),
            former == null ? "" : " (was " + describe(former) + ")",
            order.status() == Order.Status.AWAITING_APPROVAL ? ", awaiting approval" : "",
            order.reason());
  }

  private static String describe(Order.Terms terms) {
    return "%s, %s to %s"
        .formatted(
            MessageFormats.quantity(terms.quantity()),
            MessageFormats.day(terms.depart()),
            MessageFormats.day(terms.arrive()));
  }

  private static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private void print(int depth, String text) {
    out.println(
        "  ".repeat(depth)
            + UNPRINTABLE
                .matcher(text)
                .replaceAll(found -> "<U+%04X>".formatted((int) found.group().charAt(0))));
  }
}
