package io.replan.web.lists;

import io.replan.web.problems.ProblemDetail;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The {@code offset} and {@code limit} of a request. */
public record PagingParameters(
    @RestQuery @Nullable String offset, @RestQuery @Nullable String limit, @Context UriInfo uri) {
  private static final int DEFAULT_HTML_ROWS = 50;
  private static final int MAX_HTML_ROWS = 1000;

  /** For the API, which returns all rows unless the request sets a limit. */
  public <T> ResultPage<T> of(List<T> all) {
    return slice(all, number("limit", limit, 1, Integer.MAX_VALUE));
  }

  /** For an HTML page, which has a default and a maximum number of rows. */
  public <T> ResultPage<T> htmlPageOf(List<T> all) {
    return htmlPageOf(all, DEFAULT_HTML_ROWS);
  }

  /** For a section of an HTML page that shows {@code rows} rows by default. */
  public <T> ResultPage<T> htmlPageOf(List<T> all, int rows) {
    return slice(all, Math.min(MAX_HTML_ROWS, number("limit", limit, 1, rows)));
  }

  private <T> ResultPage<T> slice(List<T> all, int maxRows) {
    int from = Math.min(all.size(), number("offset", offset, 0, 0));
    int to = from + Math.min(maxRows, all.size() - from);
    return new ResultPage<>(
        all.subList(from, to),
        from,
        all.size(),
        from > 0 ? urlAt(Math.max(0, from - maxRows)) : null,
        to < all.size() ? urlAt(to) : null);
  }

  private String urlAt(int start) {
    return RelativeUrl.of(uri).with("offset", Integer.toString(start)).toString();
  }

  private static int number(String name, @Nullable String text, int min, int defaultValue) {
    if (text == null || text.isEmpty()) {
      return defaultValue;
    }
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < min) {
      throw ProblemDetail.badRequest(
          "%s must be a whole number from %d to 999999999, not \"%s\".".formatted(name, min, text));
    }
    return Integer.parseInt(text);
  }
}
