package io.replan.web.lists;

import java.util.List;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/**
 * One page of a longer list.
 *
 * @param previous the URL of the previous page, or null
 * @param next the URL of the next page, or null
 */
public record ResultPage<T>(
    List<T> rows, int offset, int total, @Nullable String previous, @Nullable String next) {
  public int first() {
    return Math.min(total, offset + 1);
  }

  public int last() {
    return offset + rows.size();
  }

  /**
   * The rows as a JSON array, with the total in a header and the adjacent pages as RFC 8288 links.
   */
  public <J> RestResponse<List<J>> response(Function<T, J> toJson) {
    var response =
        RestResponse.ResponseBuilder.ok(rows.stream().map(toJson).toList())
            .header("X-Total-Count", total);
    if (previous != null) {
      response.header("Link", "<" + previous + ">; rel=\"prev\"");
    }
    if (next != null) {
      response.header("Link", "<" + next + ">; rel=\"next\"");
    }
    return response.build();
  }

  public RestResponse<List<T>> response() {
    return response(Function.identity());
  }
}
