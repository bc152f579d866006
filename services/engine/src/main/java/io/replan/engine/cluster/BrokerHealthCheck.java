package io.replan.engine.cluster;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;

/**
 * Checks periodically that the cluster is reachable. Kafka Streams cannot tell us: it reports
 * RUNNING while it waits for a broker.
 */
public final class BrokerHealthCheck implements AutoCloseable {
  private static final int TIMEOUT_MILLIS = 5000;

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(job -> new Thread(job, "replan-broker-health"));
  private volatile boolean reachable = true;

  @SuppressWarnings("FutureReturnValueIgnored") // The task catches its own failures.
  public BrokerHealthCheck(Admin admin) {
    thread.scheduleWithFixedDelay(() -> check(admin), 2, 2, TimeUnit.SECONDS);
  }

  public boolean reachable() {
    return reachable;
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void check(Admin admin) {
    try {
      AdminFutures.await(
          admin.describeCluster(new DescribeClusterOptions().timeoutMs(TIMEOUT_MILLIS)).nodes());
      reachable = true;
    } catch (KafkaException e) {
      reachable = false;
    }
  }
}
