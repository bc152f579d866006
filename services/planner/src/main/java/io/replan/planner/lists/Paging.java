package io.replan.planner.lists;

import io.replan.planner.problems.Problem;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The {@code offset} and {@code limit} of a request. */
public record Paging(
    @RestQuery @Nullable String offset,
    @RestQuery @Nullable String limit,
    @Context UriInfo address) {
  private static final int SCREEN = 50;
  private static final int LONGEST_SCREEN = 1000;

  /** For the API, which gives all rows unless it is asked for fewer. */
  public <T> Page<T> of(List<T> all) {
    return cut(all, number("limit", limit, 1, Integer.MAX_VALUE));
  }

  /** For a page. */
  public <T> Page<T> screenOf(List<T> all) {
    return screenOf(all, SCREEN);
  }

  /** For a part of a page that has room for so many rows. */
  public <T> Page<T> screenOf(List<T> all, int rows) {
    return cut(all, Math.min(LONGEST_SCREEN, number("limit", limit, 1, rows)));
  }

  private <T> Page<T> cut(List<T> all, int most) {
    int from = Math.min(all.size(), number("offset", offset, 0, 0));
    int to = from + Math.min(most, all.size() - from);
    return new Page<>(
        all.subList(from, to),
        from,
        all.size(),
        from > 0 ? at(Math.max(0, from - most)) : null,
        to < all.size() ? at(to) : null);
  }

  private String at(int start) {
    return Address.of(address).with("offset", Integer.toString(start)).toString();
  }

  private static int number(String name, @Nullable String text, int least, int otherwise) {
    if (text == null || text.isEmpty()) {
      return otherwise;
    }
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least) {
      throw Problem.badRequest(
          "%s must be a whole number from %d to 999999999, not \"%s\"."
              .formatted(name, least, text));
    }
    return Integer.parseInt(text);
  }
}
