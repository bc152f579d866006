package io.replan.core.status;

import java.time.Instant;

/** A change in one position's stock. */
public record Movement(Instant time, double change) {}
