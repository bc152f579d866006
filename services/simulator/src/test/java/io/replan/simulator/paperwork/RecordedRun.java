package io.replan.simulator.paperwork;

import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.PlanOptions;
import io.replan.optimizer.Optimizer;
import io.replan.simulator.SimulationTestNetworks;
import io.replan.simulator.run.InProcessPlannerPolicy;
import io.replan.simulator.twin.CommonRandomNumbers;
import io.replan.simulator.twin.DemandRecording;
import io.replan.simulator.twin.DigitalTwin;
import io.replan.simulator.twin.ErpBehaviour;
import io.replan.simulator.twin.SimulationScenario;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A run on a random network, with both the twin's events and the reports that the planner got. */
final class RecordedRun {
  static final int PERIODS = 8;

  final Network network;
  final InProcessPlannerPolicy planner;
  final DigitalTwin twin;
  final List<Event> clean = new ArrayList<>();
  final List<Event> reports = new ArrayList<>();
  final List<OrderChange> messages = new ArrayList<>();
  final Instant end;

  /** Every report that is still on its way reaches the planner before the last plan. */
  RecordedRun(long seed, ErpBehaviour.Paperwork paperwork, int maxDelayDays) {
    Random random = new Random(new CommonRandomNumbers(seed).seedOfRun(0));
    network = SimulationTestNetworks.randomGoLive(random);
    Route lane = network.lanes().get(0).route();
    LocalDate jam = network.settings().start().plusDays(random.nextInt(PERIODS));
    var scenario =
        new SimulationScenario(
            seed,
            DemandRecording.NONE,
            List.of(
                SimulationTestNetworks.randomDisruption("any", network, random),
                new Disruption(
                    "jam",
                    lane.from(),
                    lane.to(),
                    random.nextBoolean() ? lane.item() : null,
                    jam,
                    jam.plusDays(2),
                    0,
                    0,
                    1,
                    1)),
            random.nextInt(2),
            random.nextBoolean(),
            new ErpBehaviour(paperwork, maxDelayDays, 0.2));
    planner = new InProcessPlannerPolicy(network, new Optimizer(), PlanOptions.of(network));
    twin = new DigitalTwin(network, scenario);
    var feed = new ErpFeed(network, scenario);
    List<Event> unseen = new ArrayList<>();
    for (int period = 0; period <= PERIODS; period++) {
      unseen.addAll(twin.open());
      List<Event> batch = feed.report(unseen);
      if (period == PERIODS) {
        batch.addAll(0, feed.deliver(Instant.MAX));
      }
      clean.addAll(unseen);
      reports.addAll(batch);
      List<OrderChange> changes = planner.revise(batch);
      messages.addAll(changes);

      feed.observe(changes);
      unseen = new ArrayList<>(period < PERIODS ? twin.close(changes) : List.of());
    }
    end = clean.get(clean.size() - 1).time();
  }

  /** A state that knows the tables and the orders that the planner proposed, but no event. */
  ReplayedState newState() {
    return new ReplayedState(network, planner.books().orderBook(), end);
  }
}
