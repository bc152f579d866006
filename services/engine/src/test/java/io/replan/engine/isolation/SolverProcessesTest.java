package io.replan.engine.isolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.replan.core.desk.Clockwork;
import io.replan.core.network.Estimates;
import io.replan.core.network.Network;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.Solver;
import io.replan.core.replanning.NetworkPlanner;
import io.replan.core.store.InMemoryStore;
import io.replan.engine.ShopFixture;
import io.replan.optimizer.Optimizer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SolverProcessesTest {
  private final SolverProcesses solver = children(Duration.ofSeconds(2));

  @AfterEach
  void stop() {
    solver.close();
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void aCrashOrAHangCostsOneSolve() {
    Problem shop = problem("shop", 10);
    Plan expected = new Optimizer().solve(shop);
    assertThat(solver.solve(shop).flows()).isEqualTo(expected.flows());
    List<ProcessHandle> first = ProcessHandle.current().children().toList();

    assertThatThrownBy(() -> solver.solve(problem("throws", 10))).hasMessage("out of licences");
    assertThat(solver.solve(shop).flows()).isEqualTo(expected.flows());
    assertThat(ProcessHandle.current().children().toList()).as("kept warm").isEqualTo(first);

    assertThatThrownBy(() -> solver.solve(problem("crashes", 10)))
        .hasMessageContaining("ended with status 139");
    assertThatThrownBy(() -> solver.solve(problem("hangs", 0.5)))
        .hasMessageContaining("no answer in 3 s");
    assertThat(solver.solve(shop).flows()).isEqualTo(expected.flows());
  }

  @Test
  void whatWasLearntReachesTheChildOnce() {
    Problem stated = problem("shop", 10);
    Snapshot facts = stated.snapshot();
    var later = new Estimates.LeadTime(stated.network().lanes().get(0).carrier(), 2, null);
    var learnt =
        new Problem(
            stated.network(),
            new Snapshot(
                facts.today(),
                facts.stocks(),
                facts.inbound(),
                facts.commitments(),
                facts.demand(),
                facts.disruptions(),
                facts.published(),
                facts.barred(),
                new Estimates(List.of(), List.of(later))),
            stated.options());

    assertThat(solver.solve(learnt).flows())
        .isEqualTo(new Optimizer().solve(learnt).flows())
        .isNotEqualTo(solver.solve(stated).flows());
  }

  @Test
  void aSolverThatCannotLoadSaysSoAtTheStart() {
    try (var broken = children(Duration.ZERO, "-Dbroken=true")) {
      assertThatThrownBy(broken::warmUp).hasMessage("no glibc");
    }
    try (var unstartable = children(Duration.ZERO, "-Xmx1k")) {
      assertThatThrownBy(unstartable::warmUp).hasMessageContaining("ended with status 1");
    }
  }

  private static SolverProcesses children(Duration grace, String... flags) {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Child.class.getName()));
    return new SolverProcesses(arguments, grace);
  }

  private static Problem problem(String name, double seconds) {
    Network network = ShopFixture.tables(name).network();
    var planner =
        new NetworkPlanner(
            new InMemoryStore(),
            network,
            Clockwork.WALL,
            PlanOptions.of(network).withTimeLimit(seconds));
    planner.loadMasterData(null, ShopFixture.OPENING);
    return planner.closeWindow(ShopFixture.OPENING).orElseThrow().problem(network);
  }

  /** The real optimizer, unless the network's name selects a fault. */
  static final class Child {
    private Child() {}

    public static void main(String... args) throws IOException {
      ChildSolverServer.serve(Path.of(args[0]), Child::load);
      System.exit(0);
    }

    private static Solver load() {
      if (Boolean.getBoolean("broken")) {
        throw new IllegalStateException("no glibc");
      }
      var optimizer = new Optimizer();
      return problem -> {
        switch (problem.network().name()) {
          case "throws" -> throw new IllegalStateException("out of licences");
          case "crashes" -> Runtime.getRuntime().halt(139);
          case "hangs" -> new CompletableFuture<>().join();
          default -> {}
        }
        return optimizer.solve(problem);
      };
    }
  }
}
