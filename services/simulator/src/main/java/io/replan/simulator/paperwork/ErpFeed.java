package io.replan.simulator.paperwork;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Network;
import io.replan.core.orders.OrderChange;
import io.replan.simulator.twin.CommonRandomNumbers;
import io.replan.simulator.twin.ErpBehaviour;
import io.replan.simulator.twin.SimulationScenario;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the twin and a planner for one run, and decides in what form and when the twin's
 * events reach it. It never changes what happens to the goods.
 */
public final class ErpFeed {
  private record Pending(Event event, Instant due) {}

  private final int maxDelayDays;
  private final Random random;
  private final @Nullable MessyPaperwork messy;
  private final List<Pending> pending = new ArrayList<>();

  public ErpFeed(Network network, SimulationScenario scenario) {
    var numbers =
        new CommonRandomNumbers(scenario.seed()).of("paperwork", network.settings().start());
    maxDelayDays = scenario.erp().maxDelayDays();
    random = new Random(numbers.nextLong());
    messy =
        scenario.erp().paperwork() == ErpBehaviour.Paperwork.MESSY
            ? new MessyPaperwork(network, new Random(numbers.nextLong()))
            : null;
  }

  /** Takes the order messages that the twin is about to execute. */
  public void observe(List<OrderChange> changes) {
    if (messy != null) {
      messy.observe(changes);
    }
  }

  /**
   * Returns the reports that reach the planner before a plan, and then the tick.
   *
   * @param events the twin's events since the last call; the last one is the tick that asks for the
   *     plan
   */
  public List<Event> report(List<Event> events) {
    Event tick = events.get(events.size() - 1);
    List<Event> facts = events.subList(0, events.size() - 1);
    for (Event report : messy == null ? facts : messy.rewrite(facts, tick.time())) {
      int days = concernsGoods(report.fact()) ? random.nextInt(maxDelayDays + 1) : 0;
      pending.add(new Pending(report, report.time().plus(Duration.ofDays(days))));
    }
    List<Event> reports = deliver(tick.time());
    reports.add(tick);
    return reports;
  }

  /** Removes and returns the reports that are due by a time. */
  List<Event> deliver(Instant time) {
    List<Event> due = new ArrayList<>();
    pending.stream()
        .filter(each -> !each.due().isAfter(time))
        .forEach(each -> due.add(each.event()));
    pending.removeIf(each -> !each.due().isAfter(time));
    if (messy != null) {
      Collections.shuffle(due, random);
    }
    return due;
  }

  private static boolean concernsGoods(Fact fact) {
    return fact instanceof Fact.Shipping
        || fact instanceof Fact.Inventory
        || fact instanceof Fact.Fulfilled;
  }
}
