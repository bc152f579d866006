package io.replan.lp;

/** A row of a {@link LinearModel}. */
public record Constraint(int index) {}
