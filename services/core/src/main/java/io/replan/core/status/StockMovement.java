package io.replan.core.status;

import java.time.Instant;

/** A change in one position's stock. */
public record StockMovement(Instant time, double change) {}
