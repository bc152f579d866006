package io.replan.cli.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.desk.Revision;
import io.replan.wire.EventFileReader;
import io.replan.wire.MessageJson;
import io.replan.wire.OutgoingRecord;
import io.replan.wire.OutputMessageFactory;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;

/** Prints each message of a replay as a JSON line, and repeats the refusals on standard error. */
final class ReplayJsonPrinter implements ReplayListener {
  private final String network;
  private final EventsArgument events;
  private final PrintWriter out;
  private final PrintWriter err;
  private long revision;

  ReplayJsonPrinter(String network, EventsArgument events, PrintWriter out, PrintWriter err) {
    this.network = network;
    this.events = events;
    this.out = out;
    this.err = err;
  }

  @Override
  public void revised(Revision made) {
    revision = made.summary().number();
    OutputMessageFactory.of(network, made).forEach(message -> out.println(lineOf(message)));
  }

  @Override
  public void refused(EventFileReader.Entry entry, String reason, Instant now) {
    byte[] key = network.getBytes(UTF_8);
    out.println(
        lineOf(
                OutputMessageFactory.deadLetter(
                    "", 0, entry.line(), key, entry.bytes(), reason, now))
            .remove(List.of("sourceTopic", "sourcePartition", "sourceOffset"))
            .put("line", entry.line()));
    err.println(events.at(entry, reason));
  }

  private ObjectNode lineOf(OutgoingRecord message) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("topic", message.topic().shortName())
        .put("revision", revision)
        .setAll(MessageJson.of(message.value()));
  }
}
