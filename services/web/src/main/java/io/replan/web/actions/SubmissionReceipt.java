package io.replan.web.actions;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * Kafka has the events of a request. They take effect a moment later.
 *
 * @param accepted how many
 */
@Schema(name = "Receipt")
public record SubmissionReceipt(int accepted, String message) {}
