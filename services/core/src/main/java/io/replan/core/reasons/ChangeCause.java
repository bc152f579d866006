package io.replan.core.reasons;

/**
 * Something that is new since the last plan.
 *
 * @param shortfall the units that it takes away; negative where it leaves more to spare
 */
record ChangeCause(String words, double shortfall) {}
