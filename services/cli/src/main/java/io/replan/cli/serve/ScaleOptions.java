package io.replan.cli.serve;

import io.replan.engine.EngineSettings;
import io.replan.tables.BadInputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that spread the service over machines. */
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
    checkRange("--solver-threads", solverThreads, 0, Short.MAX_VALUE);
    checkRange("--partitions", partitions, 1, MAX_PARTITIONS);
    checkRange("--replication", replication, 1, Short.MAX_VALUE);
  }

  EngineSettings over(EngineSettings usual) {
    return usual
        .withSolverThreads(Objects.requireNonNullElse(solverThreads, usual.solverThreads()))
        .withPartitions(Objects.requireNonNullElse(partitions, usual.partitions()))
        .withReplication(Objects.requireNonNullElse(replication, usual.replication()));
  }

  private static void checkRange(String flag, @Nullable Integer value, int least, int most) {
    if (value != null && (value < least || value > most)) {
      throw new BadInputException(
          "%s must be from %d to %d, not %d.".formatted(flag, least, most, value));
    }
  }
}
