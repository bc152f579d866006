package io.replan.engine.cluster;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;

/** Whether the cluster answers. Kafka Streams calls itself running while it waits for a broker. */
public final class BrokerHealthCheck implements AutoCloseable {
  private static final int TIMEOUT_MILLIS = 5000;

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(job -> new Thread(job, "replan-contact"));
  private volatile boolean reachable = true;

  @SuppressWarnings("FutureReturnValueIgnored") // A failure is the answer.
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
