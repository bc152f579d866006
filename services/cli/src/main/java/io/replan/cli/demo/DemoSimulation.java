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
 * Runs the digital twin on a fast clock, connected to the service only through Kafka. Each day it
 * sends the morning's events and a clock event, waits for the revision, and executes the orders
 * that are due.
 */
final class DemoSimulation implements AutoCloseable {
  /** Every event of the twin's own has an id that begins so. */
  private static final String OWN_EVENT_PREFIX = "twin-";

  private final Network network;
  private final Duration day;
  private final Engine engine;
  private final DemoNarrator narrator;
  private final DigitalTwin twin;
  private final DemoDisruptions disruptions;
  private final DemoTopicReader topics;
  private final Queue<DemoDisruptions.UndatedDisruption> scheduled = new ConcurrentLinkedQueue<>();
  private volatile boolean stopped;

  DemoSimulation(Network network, long seed, Duration day, Engine engine, DemoNarrator narrator) {
    this.network = network;
    this.day = day;
    this.engine = engine;
    this.narrator = narrator;
    twin = new DigitalTwin(network, SimulationScenario.undisrupted(seed));
    disruptions = new DemoDisruptions(network, seed);
    topics = new DemoTopicReader(engine.settings(), network);
  }

  /** Runs until {@link #close} is called. */
  synchronized void run() {
    try {
      while (!stopped) {
        simulateDay();
      }
    } catch (CancellationException e) {
      narrator.stopped(twin.date());
    }
  }

  /** Schedules a disruption for the next day, and returns its description. Thread-safe. */
  String disruptNow() {
    DemoDisruptions.UndatedDisruption disruption = disruptions.next();
    scheduled.add(disruption);
    return disruption.description();
  }

  /** Waits until {@link #run} has returned. */
  @Override
  public void close() {
    stopped = true;
    synchronized (this) {
      topics.close();
    }
  }

  private void simulateDay() {
    long dayStart = System.nanoTime();
    LocalDate today = twin.date();
    topics.takeDisruptions().stream()
        .filter(event -> !event.id().startsWith(OWN_EVENT_PREFIX))
        .forEach(this::applyExternalDisruption);
    if (disruptions.dueOn(today)) {
      scheduled.add(disruptions.next());
    }
    for (DemoDisruptions.UndatedDisruption disruption = scheduled.poll();
        disruption != null;
        disruption = scheduled.poll()) {
      twin.disrupt(disruption.from(today));
      narrator.disrupted(today, disruption.description());
    }
    report(twin.open());
    pollUntil(() -> topics.plannedFor(today));
    List<OrderChange> changes = new ArrayList<>(topics.takeOrders());
    narrator.revised(today, changes);
    pollUntil(() -> System.nanoTime() - dayStart >= day.toNanos());
    changes.addAll(topics.takeOrders());
    report(twin.close(changes));
  }

  /**
   * Applies a disruption event that a user sent. One that names an unknown site or item is ignored,
   * since the service rejects it.
   */
  private void applyExternalDisruption(Event event) {
    if (event.fact() instanceof Fact.Cleared cleared) {
      twin.clear(cleared.disruption());
    } else if (event.fact() instanceof Fact.Disrupted disrupted && fits(disrupted.disruption())) {
      twin.disrupt(disrupted.disruption());
      narrator.disrupted(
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

  private void pollUntil(BooleanSupplier done) {
    while (!done.getAsBoolean()) {
      if (stopped) {
        throw new CancellationException();
      }
      if (!engine.live()) {
        throw new IllegalStateException(
            "The engine has failed (" + engine.state() + "). The log above has the cause.");
      }
      topics.poll();
    }
  }
}
