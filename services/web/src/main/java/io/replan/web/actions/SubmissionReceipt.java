package io.replan.web.actions;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * Confirms that Kafka has stored a request's events. They take effect a moment later.
 *
 * @param accepted the number of events
 */
@Schema(name = "Receipt")
public record SubmissionReceipt(int accepted, String message) {}
