package io.replan.core.replanning;

import io.replan.core.events.Fact;

/** Describes a fact as the trigger of a revision, and says whether it closes the window early. */
final class RevisionTriggers implements Fact.Visitor<String> {
  private static final RevisionTriggers INSTANCE = new RevisionTriggers();
  private static final String DEMAND = "Demand events";
  private static final String SHIPMENT = "Shipment events";
  private static final String INVENTORY = "Inventory events";

  private RevisionTriggers() {}

  /** Whether the fact closes the window at once. */
  static boolean urgent(Fact fact) {
    return switch (fact.feed()) {
      case DISRUPTION, CONTROL -> true;
      case DEMAND, SHIPMENT, INVENTORY -> false;
    };
  }

  /** The text that the revision's summary shows for a fact that changed something. */
  static String of(Fact fact) {
    return fact.accept(INSTANCE);
  }

  @Override
  public String visit(Fact.Forecast forecast) {
    return DEMAND;
  }

  @Override
  public String visit(Fact.CustomerOrder order) {
    return DEMAND;
  }

  @Override
  public String visit(Fact.Fulfilled fulfilled) {
    return DEMAND;
  }

  @Override
  public String visit(Fact.Ordered ordered) {
    return SHIPMENT;
  }

  @Override
  public String visit(Fact.Confirmed confirmed) {
    return SHIPMENT;
  }

  @Override
  public String visit(Fact.Departed departed) {
    return SHIPMENT;
  }

  @Override
  public String visit(Fact.Delayed delayed) {
    return SHIPMENT;
  }

  @Override
  public String visit(Fact.Received received) {
    return SHIPMENT;
  }

  @Override
  public String visit(Fact.Cancelled cancelled) {
    return SHIPMENT;
  }

  @Override
  public String visit(Fact.Counted counted) {
    return INVENTORY;
  }

  @Override
  public String visit(Fact.Adjusted adjusted) {
    return INVENTORY;
  }

  @Override
  public String visit(Fact.Produced produced) {
    return INVENTORY;
  }

  @Override
  public String visit(Fact.Issued issued) {
    return INVENTORY;
  }

  @Override
  public String visit(Fact.Disrupted disrupted) {
    return disrupted.disruption().describe();
  }

  @Override
  public String visit(Fact.Cleared cleared) {
    return "The disruption " + cleared.disruption() + " is over";
  }

  @Override
  public String visit(Fact.Decided decided) {
    return decided.by() + " " + decided.verdict().keyword() + " an order";
  }

  @Override
  public String visit(Fact.ReplanRequested request) {
    return request.by() + " asked for a revision";
  }

  @Override
  public String visit(Fact.ModeChanged change) {
    return change.by()
        + switch (change.mode()) {
          case RUNNING -> " resumed";
          case PAUSED -> " paused";
          case RETIRED -> " retired";
        }
        + " the network";
  }

  @Override
  public String visit(Fact.Tick tick) {
    return "Clock events";
  }
}
