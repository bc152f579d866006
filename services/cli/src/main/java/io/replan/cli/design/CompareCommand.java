package io.replan.cli.design;

import io.replan.cli.Flags;
import io.replan.cli.NetworkArgument;
import io.replan.core.network.Network;
import io.replan.core.network.Words;
import io.replan.design.overlay.Overlay;
import io.replan.design.scenarios.Results;
import io.replan.design.scenarios.SideBySide;
import io.replan.design.scenarios.Span;
import io.replan.design.scenarios.Tally;
import io.replan.design.scenarios.Variant;
import io.replan.optimizer.Optimizer;
import io.replan.tables.Reading;
import io.replan.tables.files.Limits;
import io.replan.tables.files.SheetFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code replan compare}. */
@Command(
    name = "compare",
    description = "Plans a network and its scenarios over the same draws of demand.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class CompareCommand implements Callable<Integer> {
  private static final int MAX_DRAWS = 1000;

  @Parameters(index = "0", paramLabel = "NETWORK", description = NetworkArgument.DESCRIPTION)
  Path source;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "SCENARIO",
      description = "A folder or workbook of changes to the tables.")
  List<Path> scenarios;

  @Option(
      names = {"--runs", "--draws"},
      paramLabel = "N",
      description = "Draws of demand (${DEFAULT-VALUE}).")
  int draws = 5;

  @Option(names = "--seed", paramLabel = "N", description = "Decides the draws (${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(
      names = "--periods",
      paramLabel = "N",
      description = "Periods that are counted (the network's horizon).")
  @Nullable Integer periods;

  @Option(
      names = "--warm-up",
      paramLabel = "N",
      description = "Periods planned before them (the longest supply path).")
  @Nullable Integer warmUp;

  @Option(
      names = "--wind-down",
      paramLabel = "N",
      description = "Periods planned after them (the longest supply path).")
  @Nullable Integer windDown;

  @Mixin StudyOptions options = new StudyOptions();

  @Override
  public Integer call() throws InterruptedException {
    Flags.checkRange("--runs", draws, 1, MAX_DRAWS);
    Flags.checkRange("--periods", periods, 1, Limits.MAX_HORIZON);
    Flags.checkRange("--warm-up", warmUp, 0, Limits.MAX_HORIZON);
    Flags.checkRange("--wind-down", windDown, 0, Limits.MAX_HORIZON);
    Reading base = options.read(source);
    Network network = base.network();
    List<Variant> variants = variants(base);
    int margin = Span.marginFor(variants);
    var span =
        new Span(
            Objects.requireNonNullElse(warmUp, margin),
            periods == null ? network.horizon() : periods,
            Objects.requireNonNullElse(windDown, margin));
    Flags.checkRange(
        "The sum of --warm-up, --periods and --wind-down", span.length(), 1, Limits.MAX_HORIZON);

    var study =
        new SideBySide(
            variants, span, draws, seed, options.stopCriteria(network, network.settings().gap()));
    List<Results> results =
        options.run(study.steps(), bench -> study.run(new Optimizer(), bench));
    for (Results each : results) {
      if (each.max(Tally::gap) > 2 * study.stopCriteria().gap() + 1e-6) {
        options.warn(
            "a plan for %s may be %s from the best, so a smaller difference says little. More --time-limit may narrow that."
                .formatted(each.variant().name(), Words.percent(each.max(Tally::gap))));
      }
    }
    var findings = new CompareReport(study, results);
    options.print(findings.report(), findings.details(), CompareJson.of(study, results));
    return 0;
  }

  /** The network itself comes first. A scenario goes by its path if its name is taken. */
  private List<Variant> variants(Reading base) {
    List<Variant> variants =
        new ArrayList<>(List.of(new Variant(base.network().name(), base.network())));
    for (Path scenario : scenarios) {
      String name = SheetFiles.nameOf(scenario);
      boolean taken = variants.stream().anyMatch(variant -> variant.name().equals(name));
      variants.add(
          new Variant(
              taken ? scenario.toString() : name,
              Overlay.read(scenario, base.tables(), options::warn)));
    }
    return variants;
  }
}
