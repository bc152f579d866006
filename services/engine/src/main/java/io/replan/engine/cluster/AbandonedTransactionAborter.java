package io.replan.engine.cluster;

import static io.replan.engine.cluster.AdminFutures.await;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Aborts the open transactions of instances that have dropped out of the consumer group. Such a
 * transaction can never commit, but until it times out it blocks the takeover of its networks and
 * every read_committed consumer of its partitions.
 */
public final class AbandonedTransactionAborter implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(AbandonedTransactionAborter.class);

  private final Admin admin;
  private final String group;

  /** Kafka Streams begins its client ids and transactional ids with the same process id. */
  private final Pattern owned;

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(job -> new Thread(job, "replan-transactions"));

  @SuppressWarnings("FutureReturnValueIgnored") // The task logs its own failures.
  public AbandonedTransactionAborter(Admin admin, TopicNames names) {
    this.admin = admin;
    group = names.application();
    owned = Pattern.compile(Pattern.quote(group) + "-(\\p{XDigit}{8}-[-\\p{XDigit}]{27})-.*");
    thread.scheduleWithFixedDelay(this::abort, 2, 2, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void abort() {
    try {
      List<String> abandoned = ofNoMember(open());
      if (!abandoned.isEmpty()) {
        LOG.warn("Aborting {}, whose instance has left the group", abandoned);
        await(admin.fenceProducers(abandoned).all());
      }
    } catch (KafkaException e) {
      LOG.debug("Leaving abandoned transactions to their timeout", e);
    }
  }

  private List<String> open() {
    var ongoing = new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
    return await(admin.listTransactions(ongoing).all()).stream()
        .map(TransactionListing::transactionalId)
        .filter(id -> processOf(id).isPresent())
        .toList();
  }

  /**
   * Keeps the transactions whose owner is not a group member. Members are listed after the
   * transactions, so that an instance that has just joined is not mistaken for an absent one.
   */
  private List<String> ofNoMember(List<String> transactions) {
    if (transactions.isEmpty()) {
      return transactions;
    }
    List<Optional<String>> members =
        await(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
            .flatMap(described -> described.members().stream())
            .map(MemberDescription::clientId)
            .map(this::processOf)
            .toList();
    boolean userNamedTheClients = members.contains(Optional.<String>empty());
    return userNamedTheClients
        ? List.of()
        : transactions.stream().filter(id -> !members.contains(processOf(id))).toList();
  }

  private Optional<String> processOf(String id) {
    Matcher matcher = owned.matcher(id);
    return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
  }
}
