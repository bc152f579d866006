package io.replan.cli.serve;

import io.replan.cli.options.FlagChecks;
import io.replan.engine.EngineSettings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for scaling out: solver threads, partitions and replication. */
final class ScaleOptions {
  private static final int MAX_PARTITIONS = 1000;

  @Option(
      names = "--solver-threads",
      paramLabel = "N",
      description = "Solves at a time (2). With 0, \"replan worker\" does them all.")
  private @Nullable Integer solverThreads;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "The partitions of each topic that the first start creates (4).")
  private @Nullable Integer partitions;

  @Option(
      names = "--replication",
      paramLabel = "N",
      description = "The copies of each such topic (3, or one for each broker if there are fewer).")
  private @Nullable Integer replication;

  void check() {
    FlagChecks.checkRange("--solver-threads", solverThreads, 0, Short.MAX_VALUE);
    FlagChecks.checkRange("--partitions", partitions, 1, MAX_PARTITIONS);
    FlagChecks.checkRange("--replication", replication, 1, Short.MAX_VALUE);
  }

  EngineSettings over(EngineSettings defaults) {
    return defaults
        .withSolverThreads(Objects.requireNonNullElse(solverThreads, defaults.solverThreads()))
        .withPartitions(Objects.requireNonNullElse(partitions, defaults.partitions()))
        .withReplication(Objects.requireNonNullElse(replication, defaults.replication()));
  }
}
