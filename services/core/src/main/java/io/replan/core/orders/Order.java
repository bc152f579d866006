package io.replan.core.orders;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.Keyword;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An order as last published.
 *
 * @param version 1 for a new order, and one more with each message
 * @param value what it is worth, in the network's currency
 * @param released whether its release has been published
 * @param decision the planner's decision that it reflects
 */
public record Order(
    OrderId id,
    int version,
    Status status,
    Type type,
    Terms terms,
    double value,
    boolean released,
    @Nullable Decision decision,
    String reason) {

  /** Where an order stands. */
  public enum Status implements Keyword {
    PLANNED,
    AWAITING_APPROVAL,
    RELEASED,
    CONFIRMED,
    IN_TRANSIT,
    CLOSED,
    CANCELLED;

    public boolean open() {
      return this != CLOSED && this != CANCELLED;
    }
  }

  /** What an order asks for. A delivery is the last leg to a customer site. */
  public enum Type implements Keyword {
    PURCHASE,
    TRANSFER,
    PRODUCTION,
    DELIVERY;

    public static Type of(Route route, Network network) {
      if (route.makes()) {
        return PRODUCTION;
      }
      if (network.delivers(route)) {
        return DELIVERY;
      }
      return network.buys(route) ? PURCHASE : TRANSFER;
    }
  }

  /** How much goes which way, and when. */
  public record Terms(Route route, double quantity, LocalDate depart, LocalDate arrive) {}

  /** What a planner decided, and who. */
  public record Decision(Fact.Verdict verdict, String by, Instant time) {}

  public Route route() {
    return terms.route();
  }

  public double quantity() {
    return terms.quantity();
  }

  public LocalDate depart() {
    return terms.depart();
  }

  public LocalDate arrive() {
    return terms.arrive();
  }
}
