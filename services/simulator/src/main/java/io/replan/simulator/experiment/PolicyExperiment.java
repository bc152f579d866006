package io.replan.simulator.experiment;

import io.replan.core.network.Network;
import io.replan.simulator.run.PolicySpecification;
import io.replan.simulator.run.SimulationRun;
import io.replan.simulator.twin.SimulationScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/**
 * Simulates each policy in the same scenarios.
 *
 * @param replanInterval the number of periods from one plan to the next
 * @param hindsight whether to compute each run's {@link PerfectInformationBound}
 */
public record PolicyExperiment(
    Network network,
    List<PolicySpecification> candidates,
    ScenarioDistribution scenarios,
    int runs,
    int periods,
    int replanInterval,
    boolean hindsight) {

  /** The periods that will be simulated in all. */
  public long steps() {
    return (long) candidates.size() * runs * periods;
  }

  /** Returns one result per policy, in the order given. */
  public List<PolicyPerformance> run(ParallelRunner runner) throws InterruptedException {
    List<Callable<ReplicationResult>> jobs = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      SimulationScenario scenario = scenarios.scenario(run);
      candidates.forEach(candidate -> jobs.add(() -> replicate(candidate, scenario, runner)));
    }
    List<ReplicationResult> replications = runner.runAll(jobs);
    int count = candidates.size();
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new PolicyPerformance(
                    candidates.get(i).name(),
                    IntStream.range(0, runs)
                        .mapToObj(run -> replications.get(run * count + i))
                        .toList()))
        .toList();
  }

  private ReplicationResult replicate(
      PolicySpecification candidate, SimulationScenario scenario, ParallelRunner runner) {
    SimulationRun run =
        SimulationRun.of(
            network,
            scenario,
            runner.withProgress(candidate.start(network, replanInterval)),
            periods);
    return new ReplicationResult(
        run, hindsight ? PerfectInformationBound.of(network, scenario, run.outcome()) : Double.NaN);
  }
}
