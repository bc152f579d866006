package io.replan.cli.faults;

import static io.replan.cli.faults.FaultCluster.await;

import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;

@UsesFaultCluster
class InstancePauseIT {
  @Test
  void theOtherInstanceTakesOverAndThePausedOneRejoins(FaultCluster cluster) throws IOException {
    ServeInstance victim = cluster.planningInstance();

    Instant paused = Instant.now();
    cluster.freezer().freeze(victim.process().handle());

    await().until(() -> cluster.groups().member(victim).isEmpty());
    cluster.awaitRecovery("An instance is paused past its session timeout", paused);

    cluster.freezer().thaw(victim.process().handle());

    await()
        .until(() -> cluster.groups().member(victim).isPresent() && victim.probe("ready") == 200);
  }
}
