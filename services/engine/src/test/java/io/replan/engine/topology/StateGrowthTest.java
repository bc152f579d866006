package io.replan.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.desk.ClockMode;
import io.replan.engine.ShopFixture;
import io.replan.schemas.DeadLetter;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.Topic;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateGrowthTest {
  /** What is kept lasts from one to two spans of 32 days, so the size is a sawtooth. */
  private static final int CYCLE = 64;

  private final Map<LocalDate, List<OrderMessage>> arriving = new HashMap<>();
  private int released;

  @Test
  void aYearOfTradeLeavesTheStateLevel(@TempDir Path folder) {
    List<Long> sizes = new ArrayList<>();
    try (var bench = new TopologyHarness(folder, ClockMode.EVENTS)) {
      bench.publish(ShopFixture.tables("shop"));
      for (int day = 0; day < 365; day++) {
        trade(bench, day);
        sizes.add(bench.stateBytes());
      }
      bench.pass(60);
      assertThat(bench.read(Topic.DEAD_LETTERS, DeadLetter.class)).isEmpty();
    }
    assertThat(released).isGreaterThan(200);
    // The 200 revision summaries that are kept are all there by day 200.
    long earlier = Collections.max(sizes.subList(200, 200 + CYCLE));
    long later = Collections.max(sizes.subList(365 - CYCLE, 365));
    System.out.printf(
        "The state peaked at %d bytes after day 200, and %d at the year's end.%n", earlier, later);
    assertThat((double) later).isLessThan(1.03 * earlier);
  }

  private void trade(TopologyHarness bench, int day) {
    Instant now = ShopFixture.OPENING.plus(Duration.ofDays(day));
    LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
    String bolts = "'site':'Depot','item':'Bolt'";
    for (OrderMessage order : arriving.getOrDefault(today, List.of())) {
      send(
          bench,
          Topic.SHIPMENT,
          now,
          "received",
          "'shipment':'S-%s','quantity':%s",
          order.getId(),
          order.getQuantity());
    }
    send(
        bench,
        Topic.DEMAND,
        now,
        "forecast",
        "%s,'date':'%s','quantity':%s",
        bolts,
        today.plusDays(8),
        8 + day % 4);
    send(
        bench,
        Topic.DEMAND,
        now,
        "order",
        "%s,'order':'C%s','date':'%s','quantity':10",
        bolts,
        day,
        today);
    send(bench, Topic.DEMAND, now, "fulfilled", "%s,'order':'C%s','quantity':10", bolts, day);
    send(bench, Topic.INVENTORY, now, "adjusted", "'site':'Depot','item':'Washer','quantity':1");
    if (day % 16 == 0) {
      send(
          bench,
          Topic.DISRUPTION,
          now,
          "reported",
          "'disruption':'D%s','site':'Mill','start':'%s','end':'%s'",
          day,
          today,
          today.plusDays(1));
    }
    bench.send(Topic.CONTROL, "shop", ShopFixture.event(now, "clock", ""));
    bench.solve(bench.nextJob());
    for (OrderMessage order : bench.read(Topic.PURCHASE_ORDERS, OrderMessage.class)) {
      if (order.getAction().equals("release")) {
        released++;
        arriving.computeIfAbsent(order.getArrive(), date -> new ArrayList<>()).add(order);
        send(
            bench,
            Topic.SHIPMENT,
            now,
            "departed",
            "'shipment':'S-%1$s','order':'%1$s','from':'%2$s','to':'Depot','item':'Bolt','quantity':%3$s,'arrival':'%4$s'",
            order.getId(),
            order.getFrom(),
            order.getQuantity(),
            order.getArrive());
      }
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void send(
      TopologyHarness bench,
      Topic topic,
      Instant time,
      String verb,
      String fields,
      Object... values) {
    bench.send(
        topic,
        "shop",
        ShopFixture.event(time, topic.shortName() + "." + verb, fields.formatted(values)));
  }
}
