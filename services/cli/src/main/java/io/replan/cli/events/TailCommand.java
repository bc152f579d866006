package io.replan.cli.events;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.network.SpellingSuggestion;
import io.replan.schemas.Topic;
import io.replan.tables.BadInputException;
import io.replan.wire.WireFormat;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code replan tail}. */
@Command(
    name = "tail",
    description = "Prints the committed records of topics as JSON lines, from the start.",
    sortOptions = false,
    footer = {"%nExample:", "  replan tail purchase-orders alerts --follow"})
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class TailCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "TOPIC",
      arity = "1..*",
      description =
          "With or without its prefix: purchase-orders, transfers, production-orders, alerts, plans, dead-letters, or a topic of events.")
  List<String> names;

  @Option(
      names = {"-f", "--follow"},
      description = "Waits for more at the end.")
  boolean follow;

  @Option(names = "--network", paramLabel = "NAME", description = "Only this network's records.")
  @Nullable String network;

  @Option(names = "--limit", paramLabel = "N", description = "Stops after this many records.")
  long limit = Long.MAX_VALUE;

  @Mixin IgnoredJsonOption json = new IgnoredJsonOption();

  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Override
  public Integer call() throws InterruptedException {
    if (limit < 1) {
      throw new BadInputException("--limit must be at least 1, not " + limit + ".");
    }
    List<Topic> topics = names.stream().map(this::topic).distinct().toList();
    ClusterConnection cluster = kafka.reach(topics);
    WireFormat format = cluster.format();
    PrintWriter out = spec.commandLine().getOut();
    try (var records = new CommittedRecordIterator(cluster, topics, follow)) {
      // An output error means that the pipe was closed, for example by "head".
      for (long printed = 0; printed < limit && !out.checkError() && records.hasNext(); ) {
        ConsumerRecord<String, byte[]> record = records.next();
        ObjectNode line = lineOf(record, format);
        if (network == null || network.equals(line.path("network").asText(record.key()))) {
          out.println(line);
          printed++;
        }
      }
    }
    return ExitCode.OK;
  }

  private ObjectNode lineOf(ConsumerRecord<String, byte[]> record, WireFormat format) {
    Topic topic = topic(record.topic());
    ObjectNode line = JsonNodeFactory.instance.objectNode().put("topic", topic.shortName());
    if (Topic.INPUTS.contains(topic)) {
      line.put("network", record.key());
    }
    return line.setAll(format.show(record.value()));
  }

  private Topic topic(String name) {
    List<String> known = Stream.of(Topic.values()).map(Topic::shortName).toList();
    return Topic.named(name, kafka.prefix())
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no topic \"%s\".%s The topics are %s."
                        .formatted(
                            name,
                            SpellingSuggestion.didYouMean(name, known),
                            String.join(", ", known))));
  }
}
