package io.replan.cli.plan;

import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Objective;
import io.replan.core.plan.PlanOptions;
import io.replan.tables.SettingFlagParser;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Flags that override a network's planning settings, with the same validation. */
final class PlanOptionFlags {
  @Option(
      names = "--objective",
      paramLabel = "O",
      completionCandidates = Objectives.class,
      description = "What to maximise: ${COMPLETION-CANDIDATES}.")
  @Nullable String objective;

  @Option(names = "--horizon", paramLabel = "H", description = "Periods in the plan.")
  @Nullable String horizon;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "Stop this close to the best, such as 0.001.")
  @Nullable String gap;

  @Option(
      names = "--time-limit",
      paramLabel = "S",
      description = "Seconds that the solve may take.")
  @Nullable String timeLimit;

  PlanOptions over(PlanOptions settings) {
    return new PlanOptions(
        objective == null
            ? settings.objective()
            : KeywordEnum.parse(
                    Objective.class, SettingFlagParser.parse("objective", objective, "--objective"))
                .orElseThrow(),
        (int) number("horizon", horizon, "--horizon", settings.horizon()),
        number("gap", gap, "--gap", settings.gap()),
        number("time_limit_seconds", timeLimit, "--time-limit", settings.timeLimitSeconds()),
        settings.search());
  }

  private static double number(String setting, @Nullable String text, String flag, double absent) {
    return text == null ? absent : Double.parseDouble(SettingFlagParser.parse(setting, text, flag));
  }

  /** The values that the help text lists. */
  static final class Objectives implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(Objective.values()).map(Objective::keyword).iterator();
    }
  }
}
