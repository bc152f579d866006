package io.replan.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

@UsesFaultCluster
class SolverCrashIT {
  @Test
  void oneRevisionFailsAndTheWorkerSurvives(FaultCluster cluster) {
    ProcessHandle solver = cluster.freezeSolverMidSolve();

    Instant killed = Instant.now();
    solver.destroyForcibly();

    cluster.awaitFailedRevision();
    cluster.awaitRecovery("A solver crashes", killed);
    assertThat(cluster.worker().handle().isAlive()).isTrue();
  }
}
