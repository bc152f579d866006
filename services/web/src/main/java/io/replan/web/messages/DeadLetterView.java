package io.replan.web.messages;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A message of the dead-letter topic, as the API and the dashboard show it.
 *
 * @param id its partition and offset on that topic
 * @param key the network that the event was sent for, if any
 * @param encoding {@code utf-8} if the value is text, otherwise {@code base64}
 */
@Schema(name = "Letter")
public record DeadLetterView(
    String id,
    String sourceTopic,
    @Nullable String key,
    @Nullable String value,
    @Nullable String encoding,
    boolean truncated,
    String reason,
    Instant time) {
  public boolean text() {
    return "utf-8".equals(encoding);
  }

  /** The JSON form that {@code Submission.ofEntry} accepts for resending. */
  public byte[] json() {
    return RecentMessages.JSON.valueToTree(this).toString().getBytes(UTF_8);
  }

  int size() {
    return reason.length() + (value == null ? 0 : value.length());
  }
}
