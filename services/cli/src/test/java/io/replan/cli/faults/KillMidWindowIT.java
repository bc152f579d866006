package io.replan.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

@UsesFaultCluster
class KillMidWindowIT {
  @Test
  void eventsThatNoPlanHasSeenSurviveARestart(FaultCluster cluster) throws IOException {
    ServeInstance victim = cluster.planningInstance();
    int before = cluster.load().washers();
    cluster.awaitNewPlans();
    // Events come ten times a second, so every window has some that no plan has seen.
    assertThat(cluster.load().washers()).isGreaterThan(before);

    Instant killed = Instant.now();
    victim.process().kill();
    assertThat(victim.process().awaitExit()).isEqualTo(137);
    var restart = CompletableFuture.runAsync(victim::start);

    cluster.awaitRecovery("An instance is killed mid-window, and restarted", killed);
    restart.join();
  }
}
