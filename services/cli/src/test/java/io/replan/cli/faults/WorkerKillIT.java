package io.replan.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.cli.ReplanProcess;
import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;

@UsesFaultCluster
class WorkerKillIT {
  @Test
  void aNewWorkerRepeatsTheSolveAndTheOrphanedSolverEnds(FaultCluster cluster) throws IOException {
    ProcessHandle solver = cluster.freezeSolverMidSolve();

    Instant killed = Instant.now();
    cluster.worker().kill();
    cluster.freezer().thaw(solver);
    cluster.startWorker();

    cluster.awaitRecovery("The worker is killed mid-solve, and replaced", killed);
    assertThat(solver.onExit()).as("its orphan").succeedsWithin(ReplanProcess.PATIENCE);
  }
}
