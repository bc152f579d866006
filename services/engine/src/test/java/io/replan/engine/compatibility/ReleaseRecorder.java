package io.replan.engine.compatibility;

import static io.replan.engine.compatibility.ReleaseFixture.JSON;
import static io.replan.engine.compatibility.ReleaseFixture.NETWORK;
import static io.replan.engine.compatibility.ReleaseFixture.RESOURCES;

import io.replan.broker.EmbeddedBroker;
import io.replan.core.desk.Books;
import io.replan.core.orders.Order;
import io.replan.core.plan.Solver;
import io.replan.engine.Engine;
import io.replan.optimizer.Optimizer;
import io.replan.tables.NetworkReader;
import io.replan.tables.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * Writes the files of {@link ReleaseFixture}. It must run on the class path of the release, as
 * {@code record.sh} does. The arguments are the release's checkout and an empty work folder.
 */
final class ReleaseRecorder {
  private final List<String> events = new ArrayList<>();
  private int eventCount;
  private Books books;

  private ReleaseRecorder() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    var fixture = new ReleaseFixture(Path.of(args[1], "data"));
    Files.createDirectories(fixture.folder());
    new ReleaseRecorder().recordUntilFourthSolve(fixture, tables(Path.of(args[0])));
    archive(fixture, "--create", ".");

    // The release itself resumes a copy, which gives the outcome that later versions must match.
    var copy = ReleaseFixture.unpackInto(Path.of(args[1], "copy"));
    try (var broker = copy.startBroker()) {
      Books before;
      try (var idle =
          Engine.start(copy.settings(broker, "state").withSolverThreads(0), new Optimizer())) {
        before = ReleaseFixture.await(idle, books -> books.solving().isPresent());
      }
      try (var engine = Engine.start(copy.settings(broker, "state"), new Optimizer())) {
        write(copy, "outcome.json", ReleaseFixture.outcome(before, copy.resume(engine)));
      }
    }
    archive(copy, "--update", "outcome.json");
    Files.write(RESOURCES.resolve("api.txt"), EmbeddingApi.signatures());
    System.exit(0); // The fourth solve still blocks its thread.
  }

  private void recordUntilFourthSolve(ReleaseFixture fixture, Tables tables)
      throws IOException, InterruptedException {
    var solves = new Semaphore(3);
    Solver blocksOnTheFourth =
        problem -> {
          solves.acquireUninterruptibly();
          return new Optimizer().solve(problem);
        };
    try (var broker = fixture.startBroker()) {
      try (var engine = Engine.start(fixture.settings(broker, "state"), blocksOnTheFourth)) {
        engine.sender().publish(tables).join();
        openingDay();
        sendAndAwait(engine, 1);
        firstWeek();
        sendAndAwait(engine, 2);
        secondMonday();
        sendAndAwait(engine, 3);
        event("12T06", "inventory.counted", "site=South item=Chair quantity=5");
        // No revision has published the effect of these two yet.
        event("12T06", "order.approved", "by=ann order=" + order("Importer", "North", "Chair", 1));
        event("12T07", "demand.fulfilled", "site=Shop item=Chair quantity=4 from=North");
        event("12T08", "clock", "");
        // This event waits in the store until the solve of the clock before it has ended.
        event("12T09", "inventory.adjusted", "site=South item=Table quantity=-4");
        ReleaseFixture.send(engine, events);
        books = ReleaseFixture.await(engine, current -> current.solving().isPresent());
        while (!solves.hasQueuedThreads() || !hasWaitingEvent(broker)) {
          Thread.sleep(200);
        }
        books = ReleaseFixture.await(engine, current -> true);
        write(fixture, "contents.json", ReleaseFixture.contents(books));
      }
      write(fixture, "state-store.json", entries(broker, "replan.engine-state-changelog"));
    }
    events.clear();
    afterTheUpgrade();
    Files.write(fixture.folder().resolve("next-events.jsonl"), events);
  }

  private void openingDay() {
    event("04T05", "inventory.adjusted", "site=North item=Table quantity=3");
    event("04T06", "demand.forecast", "site=Shop item=Chair date=2027-01-19 quantity=130");
    event("04T06", "demand.order", "order=CO-1 site=Web item=Chair date=2027-01-06 quantity=30");
    event("04T06", "demand.order", "order=CO-2 site=Shop item=Table date=2027-01-13 quantity=12");
    event("04T06", "demand.order", "order=CO-3 site=Shop item=Chair date=2027-01-27 quantity=150");
    event("04T06", "demand.order", "order=CO-4 site=Shop item=Table date=2027-01-07 quantity=9");
    event("04T08", "clock", "");
  }

  private void firstWeek() {
    String boards = order("Sawmill", "Works", "Board", 0);
    String chairs = order("Importer", "North", "Chair", 0);
    String transfer = order("Works", "North", "Chair", 0);
    event("04T09", "order.approved", "by=ann order=" + chairs);
    event("04T09", "order.rejected", "by=ann order=" + order("Importer", "North", "Chair", 2));
    event(
        "04T09",
        "order.pinned",
        "by=bob quantity=700 order=" + order("Sawmill", "Works", "Board", 3));
    event("04T10", "shipment.confirmed", "quantity=700 arrival=2027-01-12 order=" + boards);
    depart("04T12", "B-1", "from=Sawmill to=Works item=Board quantity=400 order=" + boards, "08");
    depart("05T12", "B-2", "from=Sawmill to=Works item=Board quantity=200 order=" + boards, "12");
    depart("04T12", "T-1", "from=Works to=North item=Chair quantity=40 order=" + transfer, "11");
    depart("05T12", "MANUAL-1", "from=North to=South item=Table quantity=6", "14");
    produce("04T15", "Frame", 250);
    produce("05T15", "Chair", 100);
    event("05T16", "demand.fulfilled", "order=CO-1 site=Web item=Chair quantity=20 from=North");
    event("05T17", "demand.fulfilled", "site=Shop item=Table quantity=7 from=South");
    // Enough movements of one stock that some of them move to the history store.
    for (int hour = 0; hour < 20; hour++) {
      event("05T%02d".formatted(hour), "inventory.adjusted", "site=Works item=Board quantity=1");
    }
    event("06T08", "clock", "");
  }

  private void secondMonday() {
    event(
        "07T09",
        "shipment.confirmed",
        "arrival=2027-01-27 order=" + order("Importer", "North", "Chair", 0));
    event("08T09", "shipment.received", "shipment=B-1 quantity=400");
    event("08T10", "shipment.received", "shipment=OPEN-1 quantity=25");
    event("08T11", "shipment.delayed", "shipment=OPEN-2 arrival=2027-01-26");
    event("08T12", "shipment.cancelled", "shipment=OPEN-3");
    event("08T13", "shipment.received", "shipment=EARLY-1 quantity=11");
    event("08T14", "inventory.adjusted", "site=Nowhere item=Board quantity=1");
    event("11T05", "shipment.received", "shipment=T-1 quantity=15");
    event(
        "11T06",
        "disruption.reported",
        "disruption=storm from=Works to=South start=2027-01-11 end=2027-01-24 capacity=0.5");
    event("11T06", "disruption.reported", "disruption=strike site=Importer start=2027-01-18");
    event("11T08", "clock", "");
  }

  /** Each of these events has the right effect only if some of the old state is understood. */
  private void afterTheUpgrade() {
    int last = eventCount;
    eventCount = 0;
    event("04T05", "inventory.adjusted", "site=North item=Table quantity=3"); // A repeated id.
    eventCount = last;
    event("05T03", "inventory.counted", "site=Works item=Board quantity=480"); // Back-dated.
    event("12T10", "shipment.received", "shipment=OPEN-1 quantity=35");
    event("12T10", "shipment.received", "shipment=B-1 quantity=2"); // Already complete.
    event("12T10", "shipment.received", "shipment=B-2 quantity=150");
    event("12T10", "shipment.received", "shipment=T-1 quantity=20 final=true");
    event("12T10", "shipment.received", "shipment=MANUAL-1 quantity=2");
    depart("08T08", "EARLY-1", "from=Importer to=South item=Chair quantity=20", "15");
    depart(
        "12T11",
        "C-1",
        "from=Importer to=North item=Chair quantity=120 order="
            + order("Importer", "North", "Chair", 0),
        "27");
    produce("12T12", "Chair", 170);
    event("12T13", "demand.fulfilled", "order=CO-2 site=Shop item=Table quantity=5 from=South");
    event("12T13", "demand.order", "order=CO-3 site=Shop item=Chair date=2027-01-27 quantity=0");
    event("12T14", "disruption.cleared", "disruption=storm");
    event("13T08", "clock", "");
  }

  private void depart(String time, String shipment, String fields, String arrivalDay) {
    event(
        time,
        "shipment.departed",
        "shipment=%s %s arrival=2027-01-%s".formatted(shipment, fields, arrivalDay));
  }

  private void produce(String time, String item, int quantity) {
    event(
        time,
        "inventory.produced",
        "site=Works item=%s quantity=%s order=%s"
            .formatted(item, quantity, order("Works", "Works", item, 0)));
  }

  /** Adds an event at a day and hour of January 2027, with fields written as name=value. */
  private void event(String time, String type, String fields) {
    var event = JSON.createObjectNode();
    event
        .put("id", "e" + ++eventCount)
        .put("time", "2027-01-" + time + ":00:00Z")
        .put("type", type);
    for (String field : fields.split(" ", -1)) {
      int equals = field.indexOf('=');
      if (equals > 0) {
        event.put(field.substring(0, equals), field.substring(equals + 1));
      }
    }
    events.add(event.toString());
  }

  /** The id of an open order on a route, counted from the earliest departure. */
  private String order(String from, String to, String item, int index) {
    return books.orders().stream()
        .filter(order -> order.route().from().value().equals(from))
        .filter(order -> order.route().to().value().equals(to))
        .filter(order -> order.route().item().value().equals(item))
        .sorted(Comparator.comparing(Order::depart))
        .toList()
        .get(index)
        .id()
        .value();
  }

  private void sendAndAwait(Engine engine, int revision) throws InterruptedException {
    ReleaseFixture.send(engine, events);
    events.clear();
    books = ReleaseFixture.await(engine, current -> current.revisions().size() == revision);
  }

  private static boolean hasWaitingEvent(EmbeddedBroker broker) {
    return entries(broker, "replan.engine-history-changelog").keySet().stream()
        .anyMatch(key -> key.contains("engine-turns"));
  }

  /** A store's entries, as its changelog gives them. */
  private static Map<String, byte[]> entries(EmbeddedBroker broker, String topic) {
    Map<String, byte[]> entries = new TreeMap<>();
    ReleaseFixture.records(broker, topic)
        .forEach(change -> entries.compute(change.key(), (key, old) -> change.value()));
    return entries;
  }

  private static Tables tables(Path release) throws IOException {
    Map<String, String> texts = new HashMap<>();
    try (Stream<Path> files = Files.list(release.resolve("examples/furniture"))) {
      for (Path file : files.toList()) {
        texts.put(file.getFileName().toString().replace(".csv", ""), Files.readString(file));
      }
    }
    texts.merge("settings", "approve_above,2700\n", String::concat);
    texts.put(
        "shipments",
        """
        id,from,to,item,quantity,arrival
        OPEN-1,Importer,North,Chair,60,2027-01-13
        OPEN-2,Importer,South,Chair,30,2027-01-19
        OPEN-3,Sawmill,Works,Board,50,2027-01-20
        OPEN-4,Works,South,Table,8,2027-01-07
        """);
    return NetworkReader.readCsv(NETWORK, texts, Clock.systemUTC()).tables();
  }

  private static void write(ReleaseFixture fixture, String file, Object value) throws IOException {
    JSON.writerWithDefaultPrettyPrinter()
        .writeValue(fixture.folder().resolve(file).toFile(), value);
  }

  private static void archive(ReleaseFixture fixture, String mode, String files) {
    String zip = RESOURCES.resolve("data.zip").toString();
    String[] arguments = {mode, "-M", "--file", zip, "-C", fixture.folder().toString(), files};
    if (ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, arguments) != 0) {
      throw new IllegalStateException("Cannot write " + zip);
    }
  }
}
