package io.replan.web.lists;

import java.util.List;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a list.
 *
 * @param previous the address of the stretch before, or null
 * @param next the address of the stretch after, or null
 */
public record ResultPage<T>(
    List<T> rows, int offset, int total, @Nullable String previous, @Nullable String next) {
  public int first() {
    return Math.min(total, offset + 1);
  }

  public int last() {
    return offset + rows.size();
  }

  /** The rows as an array, with the total in a header and the neighbours as RFC 8288 links. */
  public <J> RestResponse<List<J>> response(Function<T, J> form) {
    var response =
        RestResponse.ResponseBuilder.ok(rows.stream().map(form).toList())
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
