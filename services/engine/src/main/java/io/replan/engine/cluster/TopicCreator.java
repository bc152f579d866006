package io.replan.engine.cluster;

import static io.replan.engine.cluster.AdminFutures.await;
import static java.util.Objects.requireNonNull;

import io.replan.schemas.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that are missing. Existing topics are never altered. */
public final class TopicCreator {
  private static final Map<String, String> UNTIL_READ =
      Map.of(TopicConfig.RETENTION_MS_CONFIG, "-1");
  private static final Map<String, String> FOR_A_DAY =
      Map.of(
          TopicConfig.RETENTION_MS_CONFIG,
          millis(Duration.ofDays(1)),
          TopicConfig.SEGMENT_MS_CONFIG,
          millis(Duration.ofHours(6)));

  /**
   * The compaction lag keeps recent records, so that a reader that is catching up sees whole
   * commits.
   */
  private static final Map<String, String> COMPACTED =
      Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
          TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, millis(Duration.ofMinutes(10)),
          TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(32 << 20));

  private final Admin admin;
  private final TopicNames names;
  private final short replication;

  public TopicCreator(Admin admin, TopicNames names, int replication) {
    this.admin = admin;
    this.names = names;
    this.replication = (short) replication;
  }

  /**
   * Makes sure that every topic exists.
   *
   * @param partitions for a new installation; a later start keeps the number that it finds
   * @return the number of partitions that networks are spread over
   */
  public int create(int partitions) {
    Set<String> existing = await(admin.listTopics().names());
    int count = existing.contains(names.inbox()) ? partitionsOf(names.inbox()) : partitions;
    for (String sibling :
        List.of(names.solveResults(), names.changelog(), names.historyChangelog())) {
      if (existing.contains(sibling) && partitionsOf(sibling) != count) {
        throw new IllegalStateException(
            "The topic %s must have %s partitions, like %s, or networks would lose their state."
                .formatted(sibling, count, names.inbox()));
      }
    }
    List<NewTopic> wanted = new ArrayList<>();
    for (Topic topic : Topic.values()) {
      wanted.add(new NewTopic(names.of(topic), count, replication));
    }
    wanted.add(internal(names.inbox(), count, UNTIL_READ));
    wanted.add(internal(names.solveRequests(), count, FOR_A_DAY));
    wanted.add(internal(names.solveResults(), count, FOR_A_DAY));
    wanted.add(internal(names.changelog(), count, COMPACTED));
    wanted.add(internal(names.historyChangelog(), count, COMPACTED));
    wanted.removeIf(topic -> existing.contains(topic.name()));
    admin
        .createTopics(wanted)
        .values()
        .forEach(
            (name, created) -> {
              try {
                await(created);
              } catch (TopicExistsException ignored) {
                // Another instance was quicker.
              } catch (KafkaException e) {
                throw new IllegalStateException(
                    "Cannot create the topic " + name + ": " + e.getMessage(), e);
              }
            });
    return count;
  }

  private int partitionsOf(String topic) {
    var described = await(admin.describeTopics(List.of(topic)).allTopicNames());
    return requireNonNull(described.get(topic)).partitions().size();
  }

  private NewTopic internal(String name, int partitions, Map<String, String> retention) {
    Map<String, String> settings = new HashMap<>(retention);
    settings.put(
        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
        Integer.toString(KafkaClientFactory.MAX_RECORD_BYTES));
    return new NewTopic(name, partitions, replication).configs(settings);
  }

  private static String millis(Duration duration) {
    return Long.toString(duration.toMillis());
  }
}
