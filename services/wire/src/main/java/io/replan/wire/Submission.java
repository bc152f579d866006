package io.replan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.schemas.Topic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A user's event, checked and ready to be produced with its network as the key. It stays JSON,
 * because only the service knows the zone of a time that has no offset.
 *
 * @param clock whether it is a clock event, which must not overtake earlier events
 */
@SuppressWarnings("ArrayRecordComponent") // Handed straight to a producer, and never compared.
public record Submission(Topic topic, String network, byte[] value, boolean clock) {
  private static final EventRecordReader READER = new EventRecordReader();

  /**
   * The events of a request: one, an array, or JSON lines.
   *
   * @throws BadEventException if any of them is bad, naming the first
   */
  public static List<Submission> allOf(byte[] body, String network) {
    if (body.length > MessageLimits.MAX_BATCH_BYTES) {
      throw new BadEventException(
          "the request is larger than " + MessageLimits.MAX_BATCH_BYTES + " bytes.");
    }
    List<EventFileReader.Entry> entries = new ArrayList<>();
    try {
      EventFileReader.forEach(new ByteArrayInputStream(body), entries::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (entries.size() > MessageLimits.MAX_BATCH_EVENTS) {
      throw new BadEventException(
          "the request holds more than " + MessageLimits.MAX_BATCH_EVENTS + " events.");
    }
    if (entries.isEmpty() && !new String(body, UTF_8).contains("[")) {
      throw new BadEventException("the request is empty. Send an event, or an array of events.");
    }
    List<Submission> submissions = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      try {
        submissions.addAll(of(entries.get(i).bytes(), network));
      } catch (BadEventException e) {
        throw new BadEventException("event " + (i + 1) + ": " + e.getMessage(), e);
      }
    }
    return submissions;
  }

  /**
   * The records for one entry of a file. The entry is an event, or a dead letter as {@code tail}
   * prints it, whose original bytes are then sent unchanged.
   *
   * @param network the network that the event must be for, or null to take it from the event
   */
  public static List<Submission> ofEntry(byte[] json, @Nullable String network) {
    ObjectNode entry = EventJsonParser.object(json);
    return entry.has("sourceTopic") && !entry.has("type")
        ? List.of(resubmit(new EventFields(entry, ZoneOffset.UTC), network))
        : of(json, network);
  }

  private static Submission resubmit(EventFields deadLetter, @Nullable String network) {
    if (deadLetter.flag("truncated")) {
      throw new BadEventException("this dead letter holds only the start of its original.");
    }
    String source = deadLetter.value("sourceTopic").asText();
    Topic topic =
        Topic.INPUTS.stream()
            .filter(input -> source.endsWith("." + input.shortName()))
            .findAny()
            .orElseThrow(
                () ->
                    BadEventException.inField(
                        "sourceTopic", TextExcerpt.quoted(source) + " is not a topic of events."));
    byte[] original =
        deadLetter.id("encoding").equals("base64")
            ? deadLetter.bytes("value")
            : deadLetter.value("value").asText().getBytes(UTF_8);
    return new Submission(topic, network == null ? deadLetter.id("key") : network, original, false);
  }

  /**
   * The records of one event: several only for large master data.
   *
   * @param network the network that it must be for, or null to take it from the event
   * @throws BadEventException if the event is not well formed
   */
  public static List<Submission> of(byte[] json, @Nullable String network) {
    ObjectNode event = READER.parse(json);
    var fields = new EventFields(event, ZoneOffset.UTC);
    EventType type = EventType.of(fields);
    if (network == null && !fields.has("network")) {
      throw BadEventException.inField("network", "it is missing. Add it, or give --network.");
    }
    String key = network == null ? fields.id("network") : network;
    if (EventRecordReader.interpret(fields, key, json.length) instanceof MasterDataPart whole
        && whole.parts() == 1
        && json.length > MessageLimits.MAX_PAYLOAD_BYTES) {
      return MasterDataChunking.split(
              key,
              whole.id(),
              whole.time(),
              Base64.getDecoder().decode(whole.data()),
              whole.patch())
          .stream()
          .map(part -> new Submission(part.topic(), key, part.bytes(), false))
          .toList();
    }
    byte[] value =
        fields.has("network") ? json : event.put("network", key).toString().getBytes(UTF_8);
    return List.of(new Submission(type.topic(), key, value, type == EventType.CLOCK));
  }
}
