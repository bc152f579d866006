package io.replan.cli.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Repeats every fault in shuffled order, without pausing the load. {@code .ci/faults} runs it. */
@UsesFaultCluster
@EnabledIfSystemProperty(named = "replan.fault.rounds", matches = "\\d+")
class ShuffledFaultsIT {
  @Test
  void noSequenceOfFaultsLosesOrDoublesAnything(FaultCluster cluster) throws Throwable {
    List<ThrowingConsumer<FaultCluster>> faults =
        new ArrayList<>(
            List.of(
                new SolverCrashIT()::oneRevisionFailsAndTheWorkerSurvives,
                new WorkerKillIT()::aNewWorkerRepeatsTheSolveAndTheOrphanedSolverEnds,
                new KillMidWindowIT()::eventsThatNoPlanHasSeenSurviveARestart,
                new KillMidPublishIT()::theOrdersAreAbortedAndTheInstanceReturnsWithoutItsDisk,
                new InstancePauseIT()::theOtherInstanceTakesOverAndThePausedOneRejoins,
                new BrokerKillIT()::instancesStayLiveAndResumeWhenTheBrokerReturns));
    var random = new Random(1);
    for (int round = 0; round < Integer.getInteger("replan.fault.rounds"); round++) {
      for (ThrowingConsumer<FaultCluster> fault : faults) {
        fault.accept(cluster);
      }
      Collections.shuffle(faults, random);
    }
  }
}
