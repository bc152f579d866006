package io.replan.web.actions;

import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A planner's request to approve, reject or pin orders.
 *
 * @param verdict approved, rejected or pinned
 * @param quantity a new quantity, for a single order
 * @param depart a new departure date, for a single order
 */
@Schema(name = "Decision1")
public record OrderDecisionRequest(
    @Nullable String verdict,
    @Nullable List<String> orders,
    @Nullable Double quantity,
    @Nullable LocalDate depart) {}
