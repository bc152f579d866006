package io.replan.cli.demo;

import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.SiteId;
import io.replan.core.orders.OrderChange;
import io.replan.engine.Engine;
import io.replan.simulator.twin.DigitalTwin;
import io.replan.simulator.twin.SimulationScenario;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;

/**
 * The twin on a fast clock, which talks to the planner through Kafka alone. Each day it reports the
 * morning's events and a tick, waits for the revision, and carries out the orders that are due.
 */
final class DemoSimulation implements AutoCloseable {
  /** Every event of the twin's own has an id that begins so. */
  private static final String OWN_EVENT_PREFIX = "twin-";

  private final Network network;
  private final Duration day;
  private final Engine engine;
  private final DemoNarrator commentary;
  private final DigitalTwin twin;
  private final DemoDisruptions mishaps;
  private final DemoTopicReader news;
  private final Queue<DemoDisruptions.UndatedDisruption> wished = new ConcurrentLinkedQueue<>();
  private volatile boolean stopped;

  DemoSimulation(Network network, long seed, Duration day, Engine engine, DemoNarrator commentary) {
    this.network = network;
    this.day = day;
    this.engine = engine;
    this.commentary = commentary;
    twin = new DigitalTwin(network, SimulationScenario.undisrupted(seed));
    mishaps = new DemoDisruptions(network, seed);
    news = new DemoTopicReader(engine.settings(), network);
  }

  /** Returns once it is closed. */
  synchronized void run() {
    try {
      while (!stopped) {
        simulateDay();
      }
    } catch (CancellationException e) {
      commentary.stopped(twin.date());
    }
  }

  /** Causes a disruption on the next day, and says which. Any thread may call it. */
  String disruptNow() {
    DemoDisruptions.UndatedDisruption mishap = mishaps.next();
    wished.add(mishap);
    return mishap.story();
  }

  /** Waits until {@link #run} has returned. */
  @Override
  public void close() {
    stopped = true;
    synchronized (this) {
      news.close();
    }
  }

  private void simulateDay() {
    long dawn = System.nanoTime();
    LocalDate today = twin.date();
    news.takeDisruptions().stream()
        .filter(event -> !event.id().startsWith(OWN_EVENT_PREFIX))
        .forEach(this::applyExternalDisruption);
    if (mishaps.dueOn(today)) {
      wished.add(mishaps.next());
    }
    for (DemoDisruptions.UndatedDisruption mishap = wished.poll();
        mishap != null;
        mishap = wished.poll()) {
      twin.disrupt(mishap.from(today));
      commentary.disrupted(today, mishap.story());
    }
    report(twin.open());
    pollUntil(() -> news.plannedFor(today));
    List<OrderChange> changes = new ArrayList<>(news.takeOrders());
    commentary.revised(today, changes);
    pollUntil(() -> System.nanoTime() - dawn >= day.toNanos());
    changes.addAll(news.takeOrders());
    report(twin.close(changes));
  }

  /** One that names what the network lacks is left to the service, which refuses it. */
  private void applyExternalDisruption(Event event) {
    if (event.fact() instanceof Fact.Cleared cleared) {
      twin.clear(cleared.disruption());
    } else if (event.fact() instanceof Fact.Disrupted disrupted && fits(disrupted.disruption())) {
      twin.disrupt(disrupted.disruption());
      commentary.disrupted(
          twin.date(),
          "A disruption at " + disrupted.disruption().site() + " was reported from outside.");
    }
  }

  private boolean fits(Disruption disruption) {
    SiteId to = disruption.to();
    ItemId item = disruption.item();
    return network.has(disruption.site())
        && (to == null || network.has(to))
        && (item == null || network.has(item));
  }

  private void report(List<Event> events) {
    engine.sender().send(network.name(), events).join();
  }

  private void pollUntil(BooleanSupplier enough) {
    while (!enough.getAsBoolean()) {
      if (stopped) {
        throw new CancellationException();
      }
      if (!engine.live()) {
        throw new IllegalStateException(
            "The engine has failed (" + engine.state() + "). The log above has the cause.");
      }
      news.poll();
    }
  }
}
