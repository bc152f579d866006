package io.replan.planner.actions;

/**
 * Kafka has the events of a request. They take effect a moment later.
 *
 * @param accepted how many
 */
public record Receipt(int accepted, String message) {}
