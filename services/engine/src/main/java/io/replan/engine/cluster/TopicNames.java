package io.replan.engine.cluster;

import io.replan.schemas.Topic;
import java.util.List;

/** The names of the topics and consumer groups under one prefix. */
public record TopicNames(String prefix) {
  /** The in-memory store of every network's current state. */
  public static final String STATE_STORE = "state";

  /** The RocksDB store of the history tables, which grow with the event rate. */
  public static final String HISTORY_STORE = "history";

  /** The header that holds the offset of the clock event after which a record was sent. */
  public static final String AFTER_CLOCK = "replan-after-clock";

  public String of(Topic topic) {
    return topic.under(prefix);
  }

  public List<String> inputs() {
    return Topic.INPUTS.stream().map(this::of).toList();
  }

  /** The Kafka Streams application, which is also its consumer group. */
  public String application() {
    return prefix + ".engine";
  }

  public String solverGroup() {
    return prefix + ".solvers";
  }

  /** All input, with each network on one partition. */
  public String inbox() {
    return application() + "-inbox";
  }

  public String solveRequests() {
    return application() + "-solve-requests";
  }

  public String solveResults() {
    return application() + "-solve-results";
  }

  /** The name that Kafka Streams gives the state store's changelog. */
  public String changelog() {
    return application() + "-" + STATE_STORE + "-changelog";
  }

  public String historyChangelog() {
    return application() + "-" + HISTORY_STORE + "-changelog";
  }
}
