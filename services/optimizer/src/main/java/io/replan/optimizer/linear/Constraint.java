package io.replan.optimizer.linear;

/** A row of a {@link LinearModel}. */
public record Constraint(int index) {}
