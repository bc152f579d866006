package io.replan.core.risk;

import io.replan.core.events.Cause;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;

/**
 * Something that kept a search from finding more supply.
 *
 * @param route where it was met; for a missing source, the production of the position
 * @param period when goods would have had to leave; for a lead time or storage, to be there
 */
record Limit(Cause.Kind kind, Route route, Period period) {

  /** The same for every period and route that one remedy would open. */
  List<Object> subject() {
    return switch (kind) {
      case CLOSURE, HOURS, THROUGHPUT -> List.of(kind, route.from());
      case SUPPLY_CAPACITY -> List.of(kind, route.origin());
      case STORAGE -> List.of(kind, route.to());
      case LEAD_TIME, NO_SOURCE -> List.of(kind, route.destination());
      default -> List.of(kind, route);
    };
  }

  Diagnosis describe(Problem problem) {
    LocalDate date = problem.horizon().startOf(period);
    String day = MessageFormats.day(date);
    SiteId from = route.from();
    Position to = route.destination();
    return switch (kind) {
      case CLOSURE ->
          diagnosis(
              from,
              "%s is closed on %s %s"
                  .formatted(
                      from,
                      date.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH),
                      day),
              "open "
                  + from
                  + " then"
                  + (problem.network().stock(to) == null
                      ? ", or keep " + to.item() + " in stock at " + to.site()
                      : ""));
      case HOURS ->
          diagnosis(
              from,
              "%s has no hours left up to %s".formatted(from, day),
              "add hours at %s or make %s elsewhere".formatted(from, route.item()));
      case SUPPLY_CAPACITY ->
          diagnosis(
              route.origin(),
              "%s can send no more %s up to %s".formatted(from, route.item(), day),
              "raise the capacity of %s or add another source".formatted(from));
      case THROUGHPUT ->
          diagnosis(
              from,
              "%s is at its throughput up to %s".formatted(from, day),
              "raise the throughput of " + from);
      case LANE_CAPACITY ->
          new Diagnosis(
              new Cause(
                  kind,
                  List.of(Cause.idOf(route.origin()), Cause.idOf(to)),
                  "The lane for %s is full up to %s".formatted(route, day)),
              "add capacity on that lane or open another");
      case STORAGE ->
          diagnosis(
              to.site(),
              "%s has no room to store %s ahead of time".formatted(to.site(), to.item()),
              "add storage at " + to.site());
      case LEAD_TIME ->
          diagnosis(
              to,
              "No more %s can reach %s by %s".formatted(to.item(), to.site(), day),
              "expedite %s to %s by %s".formatted(to.item(), to.site(), day));
      case NO_SOURCE ->
          diagnosis(to, "Nothing brings more of " + to, "add a lane, a recipe or a supply for it");
      default ->
          diagnosis(
              to,
              "More %s would cost more than it earns".formatted(route),
              "lower its cost, or raise the market's shortage cost");
    };
  }

  private Diagnosis diagnosis(Object id, String text, String advice) {
    return new Diagnosis(Cause.of(kind, id, text), advice);
  }
}
