package io.replan.planner.pages;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Books;
import io.replan.core.desk.Revision;
import io.replan.core.orders.Order;
import io.replan.engine.NetworkView;
import io.replan.planner.Revisions;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the live page shows of one network. */
public record Board(
    LivePage.Link network,
    String currency,
    long revision,
    Revision.@Nullable Summary standing,
    Excerpt<Alert> alerts,
    Excerpt<Order> planned,
    Excerpt<Order> firm,
    Excerpt<Revision.Summary> revisions) {

  /** The first rows of a list, and its full length. */
  public record Excerpt<T>(List<T> rows, int total) {
    static <T> Excerpt<T> of(Stream<T> all, int most) {
      List<T> rows = all.toList();
      return new Excerpt<>(rows.subList(0, Math.min(most, rows.size())), rows.size());
    }

    public int hidden() {
      return total - rows.size();
    }
  }

  static Board of(NetworkView view) {
    Books books = view.books();
    List<Order> open = books.orders().stream().filter(order -> order.status().open()).toList();
    Comparator<Order> revisedFirst =
        comparing((Order order) -> order.version() == 1).thenComparing(Order::depart);
    return new Board(
        LivePage.Link.to(view.name()),
        view.network().settings().currency(),
        Revisions.latestNumber(view),
        Revisions.standing(view).orElse(null),
        Excerpt.of(books.alerts().stream().sorted(comparingDouble(Alert::impact).reversed()), 8),
        Excerpt.of(open.stream().filter(order -> !order.released()).sorted(revisedFirst), 25),
        Excerpt.of(open.stream().filter(Order::released).sorted(comparing(Order::arrive)), 15),
        Excerpt.of(Revisions.newestFirst(view).stream(), 5));
  }
}
