package io.replan.web.actions;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A planner's request to approve, reject, pin or unpin orders.
 *
 * @param verdict approved, rejected, pinned or unpinned
 * @param quantity a new quantity, for a single order
 * @param depart a new departure date, for a single order
 * @param version the version that the planner saw, for a single order
 * @param versions the same for several orders, by their names in {@code orders}
 */
@Schema(name = "Decision1")
public record OrderDecisionRequest(
    @Nullable String verdict,
    @Nullable List<String> orders,
    @Nullable Double quantity,
    @Nullable LocalDate depart,
    @Nullable Integer version,
    @Nullable Map<String, Integer> versions) {}
