package io.replan.core.desk;

import io.replan.core.events.Fact;
import io.replan.core.events.Feed;

/** What a fact means for the revision window. */
final class RevisionTriggers {
  private RevisionTriggers() {}

  /** Whether it closes the window at once. */
  static boolean urgent(Fact fact) {
    return fact.feed() == Feed.DISRUPTION || fact.feed() == Feed.CONTROL;
  }

  /** In a planner's words. */
  static String of(Fact fact) {
    if (fact instanceof Fact.Disrupted disrupted) {
      return disrupted.disruption().describe();
    } else if (fact instanceof Fact.Cleared cleared) {
      return "The disruption " + cleared.disruption() + " is over";
    } else if (fact instanceof Fact.ReplanRequested request) {
      return request.by() + " asked for a revision";
    } else if (fact instanceof Fact.Decided decided) {
      return decided.by() + " " + decided.verdict().keyword() + " an order";
    }
    return switch (fact.feed()) {
      case DEMAND -> "Demand events";
      case SHIPMENT -> "Shipment events";
      default -> "Inventory events";
    };
  }
}
