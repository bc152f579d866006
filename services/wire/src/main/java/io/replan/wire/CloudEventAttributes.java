package io.replan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.schemas.AlertMessage;
import io.replan.schemas.ControlEvent;
import io.replan.schemas.DeadLetter;
import io.replan.schemas.OrderMessage;
import io.replan.schemas.PlanMessage;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * A message's CloudEvents 1.0 attributes. They are derived from its content, so consumers can
 * detect a duplicate by its source and id.
 */
record CloudEventAttributes(
    String source, String id, String type, @Nullable String subject, @Nullable Instant time) {
  static CloudEventAttributes of(SpecificRecordBase message) {
    if (message instanceof DeadLetter deadLetter) {
      String place =
          deadLetter.getSourceTopic()
              + "/"
              + deadLetter.getSourcePartition()
              + "/"
              + deadLetter.getSourceOffset();
      return new CloudEventAttributes(
          "dead-letters", place, "event.refused", null, deadLetter.getTime());
    }
    String source =
        "networks/"
            + URLEncoder.encode(message.get("network").toString(), UTF_8).replace("+", "%20");
    if (message instanceof OrderMessage order) {
      return new CloudEventAttributes(
          source,
          "order/" + order.getId() + "/" + order.getVersion(),
          "order." + order.getAction(),
          order.getId(),
          null);
    }
    if (message instanceof AlertMessage alert) {
      return new CloudEventAttributes(
          source,
          "alert/" + alert.getId() + "/" + alert.getRevision() + "/" + alert.getState(),
          "alert." + alert.getState(),
          alert.getId(),
          null);
    }
    if (message instanceof PlanMessage plan) {
      return new CloudEventAttributes(
          source, "revision/" + plan.getRevision(), "plan.revised", null, plan.getTime());
    }
    String part =
        message instanceof ControlEvent control && control.getPart() != null
            ? "/" + control.getPart()
            : "";
    return new CloudEventAttributes(
        source,
        "event/" + message.get("id") + part,
        message.get("type").toString(),
        null,
        (Instant) message.get("time"));
  }

  Map<String, String> headers(String prefix) {
    Map<String, String> headers = new LinkedHashMap<>();
    headers.put("ce_specversion", "1.0");
    headers.put("ce_id", TextExcerpt.printable(id));
    headers.put("ce_source", "/" + prefix + "/" + source);
    headers.put("ce_type", "io.replan." + type);
    if (subject != null) {
      headers.put("ce_subject", TextExcerpt.printable(subject));
    }
    if (time != null) {
      headers.put("ce_time", time.toString());
    }
    return headers;
  }
}
