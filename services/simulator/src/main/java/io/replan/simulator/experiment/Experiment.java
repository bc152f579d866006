package io.replan.simulator.experiment;

import io.replan.core.network.Network;
import io.replan.simulator.run.Candidate;
import io.replan.simulator.run.Run;
import io.replan.simulator.twin.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/**
 * Puts every candidate through the same runs.
 *
 * @param replanInterval the periods from one plan to the next
 * @param hindsight whether to work out each run's hindsight bound
 */
public record Experiment(
    Network network,
    List<Candidate> candidates,
    World scenarios,
    int runs,
    int periods,
    int replanInterval,
    boolean hindsight) {

  /** The periods that will be simulated in all. */
  public long steps() {
    return (long) candidates.size() * runs * periods;
  }

  /** How each candidate did, in their order. */
  public List<Performance> run(Bench bench) throws InterruptedException {
    List<Callable<Trial>> jobs = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      Scenario scenario = scenarios.scenario(run);
      candidates.forEach(candidate -> jobs.add(() -> replicate(candidate, scenario, bench)));
    }
    List<Trial> trials = bench.runAll(jobs);
    int count = candidates.size();
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Performance(
                    candidates.get(i).name(),
                    IntStream.range(0, runs).mapToObj(run -> trials.get(run * count + i)).toList()))
        .toList();
  }

  private Trial replicate(Candidate candidate, Scenario scenario, Bench bench) {
    Run run = Run.of(network, scenario, bench.withProgress(candidate.start(network, replanInterval)), periods);
    return new Trial(run, hindsight ? Hindsight.of(network, scenario, run.outcome()) : Double.NaN);
  }
}
