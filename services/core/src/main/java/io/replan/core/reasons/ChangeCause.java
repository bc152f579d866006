package io.replan.core.reasons;

/**
 * A change since the last plan that may explain an order change.
 *
 * @param shortfall the units of supply that it removes; negative if it adds a surplus
 */
record ChangeCause(String description, double shortfall) {}
