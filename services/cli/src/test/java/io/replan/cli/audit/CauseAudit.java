package io.replan.cli.audit;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.CommandResult;
import io.replan.cli.audit.RandomWindow.Happening;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks reasons and advice from outside, through {@code replay}. Without the event that a reason
 * names, the order's change must shrink or vanish. If it names the new period, most of the change
 * must remain without any event. With a stockout's advice followed, the shortage must shrink.
 */
final class CauseAudit {
  private static final Pattern EXPEDITE =
      Pattern.compile("expedite (\\S+) to (\\S+) by (\\d+) Jan");
  private static final Pattern SITE =
      Pattern.compile("help to (raise the capacity of|add hours at|open) (\\S+)");
  private static final Pattern LANE =
      Pattern.compile("(\\S+) from (\\S+) to (\\S+) (is full|can go)");
  private static final Pattern UNITS = Pattern.compile("sales of ([\\d.]+)");

  int reasons;
  int reasonsHeld;
  int several;
  double valueChanged;
  double valueUnknown;
  int advice;
  int adviceHeld;
  final List<String> failures = new ArrayList<>();

  private final Path folder;

  CauseAudit(Path folder) {
    this.folder = folder;
  }

  void checkReasons(long seed) throws IOException {
    var window = new RandomWindow(seed);
    List<JsonNode> all = replay(window, window.events, true);
    Map<List<Happening>, List<JsonNode>> reruns = new HashMap<>();
    for (JsonNode order :
        all.stream()
            .filter(message -> message.has("action") && message.get("revision").asInt() == 2)
            .toList()) {
      double change = change(all, order);
      if (change == 0) {
        continue;
      }
      double value = change * order.get("value").asDouble() / order.get("quantity").asDouble();
      valueChanged += value;
      String reason = order.get("reason").asText();
      boolean newPeriod =
          order.has("cause")
              ? order.at("/cause/kind").asText().equals("new-period")
              : reason.startsWith("The plan moved on");
      List<Happening> others =
          window.events.stream().filter(event -> !newPeriod && !names(order, event)).toList();
      if (order.has("cause")
          ? order.at("/cause/kind").asText().equals("unknown")
          : reason.startsWith("Other orders changed")) {
        valueUnknown += value;
        continue;
      }
      if (!reruns.containsKey(others)) {
        reruns.put(others, replay(window, others, true));
      }

      double without = change(reruns.get(others), order);
      reasons++;
      several += window.events.size() - others.size() > 1 && !newPeriod ? 1 : 0;
      if (newPeriod ? without >= change / 2 : without < change) {
        reasonsHeld++;
      } else {
        failures.add(
            "seed %d: %s %s>%s %s (%s, then %s): %s"
                .formatted(
                    seed,
                    order.get("item").asText(),
                    order.get("from").asText(),
                    order.get("to").asText(),
                    order.get("depart").asText(),
                    change,
                    without,
                    reason));
      }
    }
  }

  void checkAdvice(long seed) throws IOException {
    List<JsonNode> all = replay(new RandomWindow(seed), new RandomWindow(seed).events, false);
    for (JsonNode alert :
        all.stream().filter(message -> message.path("kind").asText().equals("stockout")).toList()) {
      var window = new RandomWindow(seed);
      follow(alert, window);
      List<JsonNode> after = replay(window, window.events, false);
      double left =
          after.stream()
              .filter(
                  other ->
                      Stream.of("kind", "site", "item")
                          .allMatch(field -> other.path(field).equals(alert.get(field))))
              .mapToDouble(CauseAudit::units)
              .sum();
      advice++;
      if (left < units(alert)) {
        adviceHeld++;
      } else {
        failures.add("seed %d: then %s: %s".formatted(seed, left, alert.get("message").asText()));
      }
    }
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%.1f%% of %d reasons hold, and %.1f%% name several events; %.1f%% of the changes by value have an unknown cause; %.1f%% of %d pieces of advice hold",
        100.0 * reasonsHeld / reasons,
        reasons,
        100.0 * several / reasons,
        100 * valueUnknown / valueChanged,
        100.0 * adviceHeld / advice,
        advice);
  }

  /**
   * Does what the alert's last sentence says. Advice that it cannot read changes nothing, and so
   * fails.
   */
  private static void follow(JsonNode alert, RandomWindow window) {
    String text = alert.get("message").asText();
    Matcher expedite = EXPEDITE.matcher(text);
    Matcher site = SITE.matcher(text);
    Matcher lane = LANE.matcher(text);
    if (expedite.find()) {
      window.row(
          "shipments",
          "RUSH",
          "S1",
          expedite.group(2),
          expedite.group(1),
          units(alert) + 1,
          RandomWindow.START.withDayOfMonth(Integer.parseInt(expedite.group(3))));
    } else if (text.contains(" sooner")) {
      window.events.removeIf(event -> names(alert, event));
    } else if (text.contains("add capacity on that lane") && lane.find()) {
      window.set("lanes", List.of(lane.group(2), lane.group(3), lane.group(1)), "capacity", "");
    } else if (text.contains("shortage cost")) {
      window.set(
          "markets",
          List.of(alert.get("site").asText(), alert.get("item").asText()),
          "shortage_cost",
          "1000");
    } else if (site.find()) {
      switch (site.group(1)) {
        case "open" -> window.tables.remove("closures");
        case "add hours at" -> window.set("sites", List.of(site.group(2)), "hours", "1000");
        default -> window.set("supplies", List.of(site.group(2)), "capacity", "10000");
      }
    }
  }

  private static boolean names(JsonNode message, Happening event) {
    JsonNode cause = message.get("cause");
    return cause == null
        ? event.phrases().stream()
            .anyMatch(message.path("reason").asText().split("; ", -1)[0]::contains)
        : cause
            .get("ids")
            .valueStream()
            .anyMatch(
                id ->
                    event.causes().stream()
                        .anyMatch(
                            own ->
                                own.endsWith(" " + id.asText())
                                    && (own.startsWith(cause.get("kind").asText())
                                        || cause.get("kind").asText().equals("several"))));
  }

  /**
   * By how much a run's second revision changes what is ordered on the dates that a message has and
   * had.
   */
  private static double change(List<JsonNode> run, JsonNode message) {
    Set<String> slots =
        Stream.of(message, message.get("former"))
            .filter(terms -> !terms.isNull())
            .map(terms -> slot(message, terms))
            .collect(toSet());
    Map<String, Double> first = quantities(run, 1);
    Map<String, Double> second = quantities(run, 2);
    return slots.stream()
        .mapToDouble(
            slot -> Math.abs(second.getOrDefault(slot, 0.0) - first.getOrDefault(slot, 0.0)))
        .sum();
  }

  private static Map<String, Double> quantities(List<JsonNode> run, int revision) {
    Map<String, JsonNode> latest = new HashMap<>();
    run.stream()
        .filter(message -> message.has("action") && message.get("revision").asInt() <= revision)
        .forEach(order -> latest.put(order.get("id").asText(), order));
    return latest.values().stream()
        .filter(order -> !order.get("action").asText().equals("cancel"))
        .collect(
            toMap(
                order -> slot(order, order),
                order -> order.get("quantity").asDouble(),
                Double::sum));
  }

  private static String slot(JsonNode order, JsonNode terms) {
    return List.of(
            order.get("from"),
            order.get("to"),
            order.get("item"),
            terms.get("depart"),
            terms.get("arrive"))
        .toString();
  }

  private static double units(JsonNode stockout) {
    Matcher units = UNITS.matcher(stockout.get("message").asText());
    return units.find() ? Double.parseDouble(units.group(1)) : 0;
  }

  /** Replays the events, after a first plan or before it. */
  private List<JsonNode> replay(RandomWindow window, List<Happening> events, boolean asRevision)
      throws IOException {
    Path network = Files.createTempDirectory(folder, "n");
    for (var table : window.tables.entrySet()) {
      Files.write(
          network.resolve(table.getKey() + ".csv"),
          table.getValue().stream().map(row -> String.join(",", row)).toList());
    }
    boolean overnight = asRevision && window.overnight;
    List<String> lines =
        new ArrayList<>(
            asRevision ? List.of("'time':'2027-01-04T06:00:00Z','type':'clock'") : List.of());
    Stream.concat(
            overnight ? window.usualSales.stream() : Stream.empty(),
            events.stream().map(Happening::fields))
        .forEach(fields -> lines.add("'time':'2027-01-04T07:00:00Z'," + fields));
    lines.add("'time':'2027-01-0%dT08:00:00Z','type':'clock'".formatted(overnight ? 5 : 4));
    Path file =
        Files.write(
            folder.resolve("events.jsonl"),
            IntStream.range(0, lines.size())
                .mapToObj(i -> ("{'id':'e" + i + "'," + lines.get(i) + "}").replace('\'', '"'))
                .toList());
    CommandResult result = CommandResult.of("replay", network, file);
    assertThat(result.on("plans", "solved")).as(result.err()).isNotEmpty().containsOnly("true");
    assertThat(result.on("dead-letters", "reason")).isEmpty();
    return result.jsonLines();
  }
}
