package io.replan.web.api;

import io.replan.core.network.Route;
import io.replan.core.orders.RouteBlock;
import java.time.LocalDate;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The days on which a rejection keeps a route from taking new or larger orders.
 *
 * @param order the rejected order; unpin it to lift the block
 */
@Schema(name = "RouteBlock")
public record RouteBlockJson(
    String from,
    String to,
    String item,
    String mode,
    LocalDate start,
    LocalDate end,
    @Nullable String order,
    @Nullable String by) {
  public static RouteBlockJson of(RouteBlock block, LocalDate today) {
    Route route = block.route();
    LocalDate from = block.from();
    return new RouteBlockJson(
        route.from().value(),
        route.to().value(),
        route.item().value(),
        route.mode(),
        from != null && from.isAfter(today) ? from : today,
        block.until(),
        Objects.toString(block.order(), null),
        block.by());
  }
}
