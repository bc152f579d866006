package io.replan.cli.faults;

import static io.replan.cli.faults.FaultCluster.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;

@UsesFaultCluster
class BrokerKillIT {
  @Test
  void instancesStayLiveAndResumeWhenTheBrokerReturns(FaultCluster cluster) throws IOException {
    cluster.broker().close();

    for (ServeInstance instance : cluster.instances()) {
      await().until(() -> instance.probe("ready") == 503);
      assertThat(instance.probe("live")).isEqualTo(200);
    }

    Instant restarted = Instant.now();
    cluster.broker().start();

    cluster.awaitRecovery("The broker was killed, and is started again", restarted);
  }
}
