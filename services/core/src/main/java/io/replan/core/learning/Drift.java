package io.replan.core.learning;

import io.replan.core.network.ItemId;
import io.replan.core.network.SiteId;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A stated figure that events contradict.
 *
 * @param site a market's site, or the origin of lanes
 * @param item a market's item, or null for lanes
 * @param subject the same for as long as it concerns the same market or lanes
 */
public record Drift(
    String subject,
    String name,
    SiteId site,
    @Nullable ItemId item,
    LocalDate since,
    String message) {}
