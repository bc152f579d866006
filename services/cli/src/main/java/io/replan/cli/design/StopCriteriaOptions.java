package io.replan.cli.design;

import io.replan.core.network.Network;
import io.replan.design.steady.StopCriteria;
import io.replan.tables.SettingFlagParser;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say when a study's solves may stop. */
final class StopCriteriaOptions {
  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "Stop a solve this close to the best, such as 0.001.")
  @Nullable String gap;

  @Option(
      names = "--time-limit",
      paramLabel = "S",
      description = "Seconds that a solve may take (time_limit_seconds).")
  @Nullable String timeLimit;

  StopCriteria stopCriteria(Network network, double defaultGap) {
    return new StopCriteria(
        gap == null ? defaultGap : Double.parseDouble(SettingFlagParser.parse("gap", gap, "--gap")),
        timeLimit == null
            ? network.settings().timeLimitSeconds()
            : Double.parseDouble(
                SettingFlagParser.parse("time_limit_seconds", timeLimit, "--time-limit")));
  }
}
