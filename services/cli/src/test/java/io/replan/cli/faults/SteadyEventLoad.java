package io.replan.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.cli.ReplanProcess;
import io.replan.engine.Sender;
import io.replan.schemas.Topic;
import io.replan.tables.NetworkReader;
import io.replan.tables.Tables;
import io.replan.wire.ClientSettings;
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
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.Awaitility;

/**
 * A steady load on four shops, each on its own partition. Every 100 ms it adds one washer to each
 * shop's stock, and changes the demand for bolts so that each revision has orders to release and
 * change.
 */
final class SteadyEventLoad implements AutoCloseable {
  static final List<String> SHOPS = List.of("shop-1", "shop-2", "shop-3", "shop-5");

  private final Sender sender;
  private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
  private final Random random = new Random(7);
  private final AtomicInteger beats = new AtomicInteger();
  private volatile boolean paused;

  @SuppressWarnings("FutureReturnValueIgnored") // If the load stopped, the tests would time out.
  SteadyEventLoad(String hosts) {
    sender = Sender.open(ClientSettings.of(hosts), Topic.DEFAULT_PREFIX);
    SHOPS.forEach(shop -> sender.publish(tables(shop)).join());
    thread.scheduleWithFixedDelay(this::beat, 0, 100, TimeUnit.MILLISECONDS);
  }

  /** The washers that Kafka has accepted for each shop. */
  int washers() {
    return beats.get();
  }

  /** Returns when no batch of events is under way. */
  void pause() {
    paused = true;
    assertThat(thread.submit(() -> {})).succeedsWithin(ReplanProcess.PATIENCE);
  }

  void resume() {
    paused = false;
  }

  @Override
  public void close() {
    thread.shutdown();
    Awaitility.await().atMost(ReplanProcess.PATIENCE).until(thread::isTerminated);
    sender.close();
  }

  private void beat() {
    if (paused) {
      return;
    }
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    List<Submission> events = new ArrayList<>();
    for (String shop : SHOPS) {
      events.addAll(event(shop, "inventory.adjusted", "'item':'Washer','quantity':1"));
      events.addAll(forecast(shop, today.plusDays(2), 100 + beats.get()));
      events.addAll(forecast(shop, today.plusDays(5), 10 + random.nextInt(200)));
    }
    boolean accepted = false;
    while (!accepted && !thread.isShutdown()) {
      // Resend with the same ids until Kafka acknowledges, as a real producer should.
      accepted = sender.submit(events).handle((done, failure) -> failure == null).join();
    }
    beats.incrementAndGet();
  }

  private static List<Submission> forecast(String shop, LocalDate date, int quantity) {
    return event(
        shop,
        "demand.forecast",
        "'item':'Bolt','date':'%s','quantity':%s".formatted(date, quantity));
  }

  private static List<Submission> event(String shop, String type, String fields) {
    String json =
        "{'id':'%s','time':'%s','type':'%s','site':'Depot',%s}"
            .formatted(UUID.randomUUID(), Instant.now(), type, fields);
    return Submission.of(json.replace('\'', '"').getBytes(UTF_8), shop);
  }

  private static Tables tables(String shop) {
    Map<String, String> texts =
        Map.of(
            "settings", "setting,value\nhorizon,8\nrevision_minutes,0.03",
            "sites", "site,kind\nMill,supplier\nDepot,warehouse",
            "items", "item\nBolt\nWasher",
            "supplies", "site,item,unit_cost\nMill,Bolt,2",
            "lanes", "from,to,lead_days,unit_cost\nMill,Depot,2,1",
            "stocks", "site,item,on_hand,holding_cost\nDepot,Bolt,5,0.5\nDepot,Washer,0,0",
            "markets", "site,item,price,mean\nDepot,Bolt,20,10");
    return NetworkReader.readCsv(shop, texts, Clock.systemUTC()).tables();
  }
}
