package io.replan.cli.faults;

import static io.replan.cli.faults.FaultCluster.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

@UsesFaultCluster
class KillMidPublishIT {
  @Test
  void theOrdersAreAbortedAndTheInstanceReturnsWithoutItsDisk(FaultCluster cluster)
      throws IOException {
    long abortedBefore = cluster.abortedOrderMessages();
    ServeInstance victim = cluster.planningInstance();
    String transactionalId = cluster.groups().transactionalId(victim);
    await()
        .pollInterval(Duration.ofMillis(5))
        .until(() -> freezeIfPublishing(cluster, victim, transactionalId));

    Instant killed = Instant.now();
    victim.process().kill();

    cluster.awaitRecovery("An instance is killed mid-publish, and stays away", killed);
    await()
        .untilAsserted(
            () -> assertThat(cluster.abortedOrderMessages()).isGreaterThan(abortedBefore));

    victim.deleteState();
    Instant restarted = Instant.now();
    victim.start();

    await().until(() -> cluster.groups().member(victim).isPresent());
    cluster.awaitRecovery("An instance starts without its state folder", restarted);
  }

  /** Checks again after a pause, since a commit may already have been on its way to the broker. */
  private static boolean freezeIfPublishing(
      FaultCluster cluster, ServeInstance victim, String transactionalId)
      throws InterruptedException {
    if (!cluster.groups().publishing(transactionalId)) {
      return false;
    }
    cluster.freezer().freeze(victim.process().handle());
    Thread.sleep(300);
    boolean caught = cluster.groups().publishing(transactionalId);
    if (!caught) {
      cluster.freezer().thaw(victim.process().handle());
    }
    return caught;
  }
}
