package io.replan.web.actions;

/**
 * Kafka has the events of a request. They take effect a moment later.
 *
 * @param accepted how many
 */
public record SubmissionReceipt(int accepted, String message) {}
