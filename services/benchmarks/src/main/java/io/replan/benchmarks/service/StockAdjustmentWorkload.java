package io.replan.benchmarks.service;

import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Position;
import io.replan.schemas.Topic;
import io.replan.tables.NetworkReader;
import io.replan.tables.Tables;
import io.replan.wire.EventMessageFactory;
import io.replan.wire.Submission;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A network of many stock positions, and a stream of adjustments to them. */
record StockAdjustmentWorkload(String name, int positions) {
  private static final int SITES = 50;
  private static final Instant OPENING = Instant.parse("2027-01-04T08:00:00Z");

  Tables tables() {
    Map<String, String> texts =
        Map.of(
            "settings",
            "setting,value\nhorizon,2",
            "markets",
            "site,item,price,mean\nW0,P0,1,1",
            "sites",
            table("site,kind", SITES, i -> "W" + i + ",warehouse"),
            "items",
            table("item", positions / SITES, i -> "P" + i),
            "stocks",
            table(
                "site,item,on_hand",
                positions,
                i -> position(i).site() + "," + position(i).item() + ",0"));
    return NetworkReader.readCsv(name, texts, Clock.fixed(OPENING, ZoneOffset.UTC)).tables();
  }

  /**
   * Avro events that each add one unit. Positions and ids are random, the hardest case for a store.
   */
  List<Submission> adjustments(int count, Random random) {
    List<Submission> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Position position = position(random.nextInt(positions));
      String id = new UUID(random.nextLong(), random.nextLong()).toString();
      all.add(submission(new Event(id, OPENING.plusMillis(i), new Fact.Adjusted(position, 1))));
    }
    return all;
  }

  /**
   * An event that marks the end of a round: it follows the adjustments on their topic, and is cheap
   * to detect.
   */
  Submission marker(String id) {
    var disruption =
        new Disruption(
            id,
            position(0).site(),
            null,
            null,
            LocalDate.ofInstant(OPENING, ZoneOffset.UTC),
            null,
            0.5,
            0,
            1,
            1);
    return submission(new Event(id, OPENING, new Fact.Disrupted(disruption)));
  }

  private Submission submission(Event event) {
    return new Submission(
        Topic.INVENTORY, name, EventMessageFactory.of(name, event).bytes(), false);
  }

  private static Position position(int index) {
    return Position.of("W" + index % SITES, "P" + index / SITES);
  }

  private static String table(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }
}
