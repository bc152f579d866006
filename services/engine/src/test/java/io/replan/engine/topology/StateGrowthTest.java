package io.replan.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.desk.Clockwork;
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
  /** History expires in generations of 32 days and two are kept, so the size is a sawtooth. */
  private static final int CYCLE = 64;

  private final Map<LocalDate, List<OrderMessage>> arriving = new HashMap<>();
  private int released;

  @Test
  void aYearOfTradeLeavesTheStateLevel(@TempDir Path folder) {
    List<Long> sizes = new ArrayList<>();
    try (var harness = new TopologyHarness(folder, Clockwork.EVENTS)) {
      harness.publish(ShopFixture.tables("shop"));
      for (int day = 0; day < 365; day++) {
        trade(harness, day);
        sizes.add(harness.stateBytes());
      }
      harness.pass(60);
      assertThat(harness.read(Topic.DEAD_LETTERS, DeadLetter.class)).isEmpty();
    }
    assertThat(released).isGreaterThan(200);
    // The 200 revision summaries that are kept are all there by day 200.
    long earlier = Collections.max(sizes.subList(200, 200 + CYCLE));
    long later = Collections.max(sizes.subList(365 - CYCLE, 365));
    System.out.printf(
        "The state peaked at %d bytes after day 200, and %d at the year's end.%n", earlier, later);
    assertThat((double) later).isLessThan(1.03 * earlier);
  }

  private void trade(TopologyHarness harness, int day) {
    Instant now = ShopFixture.OPENING.plus(Duration.ofDays(day));
    LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
    String bolts = "'site':'Depot','item':'Bolt'";
    for (OrderMessage order : arriving.getOrDefault(today, List.of())) {
      send(
          harness,
          Topic.SHIPMENT,
          now,
          "received",
          "'shipment':'S-%s','quantity':%s",
          order.getId(),
          order.getQuantity());
    }
    send(
        harness,
        Topic.DEMAND,
        now,
        "forecast",
        "%s,'date':'%s','quantity':%s",
        bolts,
        today.plusDays(8),
        8 + day % 4);
    send(
        harness,
        Topic.DEMAND,
        now,
        "order",
        "%s,'order':'C%s','date':'%s','quantity':10",
        bolts,
        day,
        today);
    send(harness, Topic.DEMAND, now, "fulfilled", "%s,'order':'C%s','quantity':10", bolts, day);
    send(harness, Topic.INVENTORY, now, "adjusted", "'site':'Depot','item':'Washer','quantity':1");
    if (day % 16 == 0) {
      send(
          harness,
          Topic.DISRUPTION,
          now,
          "reported",
          "'disruption':'D%s','site':'Mill','start':'%s','end':'%s'",
          day,
          today,
          today.plusDays(1));
    }
    harness.send(Topic.CONTROL, "shop", ShopFixture.event(now, "clock", ""));
    harness.solve(harness.nextJob());
    for (OrderMessage order : harness.read(Topic.PURCHASE_ORDERS, OrderMessage.class)) {
      if (order.getAction().equals("release")) {
        released++;
        arriving.computeIfAbsent(order.getArrive(), date -> new ArrayList<>()).add(order);
        send(
            harness,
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
      TopologyHarness harness,
      Topic topic,
      Instant time,
      String verb,
      String fields,
      Object... values) {
    harness.send(
        topic,
        "shop",
        ShopFixture.event(time, topic.shortName() + "." + verb, fields.formatted(values)));
  }
}
