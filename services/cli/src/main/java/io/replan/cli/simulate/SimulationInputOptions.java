package io.replan.cli.simulate;

import io.replan.cli.options.FlagChecks;
import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Network;
import io.replan.core.network.Settings;
import io.replan.simulator.experiment.ProbabilisticDisruption;
import io.replan.simulator.experiment.ScenarioDistribution;
import io.replan.simulator.input.DisruptionTableReader;
import io.replan.simulator.twin.DemandRecording;
import io.replan.simulator.twin.ErpBehaviour;
import io.replan.tables.BadInputException;
import io.replan.tables.RecordedDemandFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that set a simulation's demand, disruptions, paperwork and random seed. */
final class SimulationInputOptions {
  private static final int MAX_REPORT_DELAY_DAYS = 14;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides every random draw (${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--outage",
      paramLabel = "SHARE",
      description = "Empty this share of the warehouses' stocks on day 1, such as 0.2.")
  private double outage;

  @Option(
      names = "--demand",
      paramLabel = "FILE",
      description = "Recorded demand: site, item, date, quantity and perhaps run.")
  private @Nullable Path demand;

  @Option(
      names = "--disruptions",
      paramLabel = "FILE",
      description = "Timed disruptions: cause, site, start, end, capacity and more.")
  private @Nullable Path disruptions;

  @Option(names = "--blind", description = "Plan before the period's demand is seen.")
  private boolean blind;

  @Option(
      names = "--paperwork",
      paramLabel = "clean|messy",
      description = "Messy reports come as an ERP sends them (${DEFAULT-VALUE}).")
  private String paperwork = "clean";

  @Option(
      names = "--report-delay",
      paramLabel = "DAYS",
      description = "Reports on goods come up to this many days late (${DEFAULT-VALUE}).")
  private int reportDelay;

  @Option(
      names = "--manual-orders",
      paramLabel = "SHARE",
      description = "Buyers order about this share of the usual flow by hand, such as 0.1.")
  private double manualOrders;

  long seed() {
    return seed;
  }

  boolean usesDefaults() {
    return outage == 0
        && demand == null
        && disruptions == null
        && !blind
        && erp().equals(ErpBehaviour.IDEAL);
  }

  ScenarioDistribution read(Network network, Consumer<String> warn) {
    FlagChecks.checkRange("--outage", outage, 0, 1);
    List<DemandRecording> recordings = List.of();
    if (demand != null) {
      RecordedDemandFile recorded = RecordedDemandFile.read(demand, network);
      recorded.warnings().forEach(warning -> warn.accept(warning.toString()));
      recordings = recorded.runs().stream().map(DemandRecording::new).toList();
    }
    List<ProbabilisticDisruption> hazards =
        disruptions == null ? List.of() : DisruptionTableReader.read(disruptions, network, warn);
    ScenarioDistribution scenarios =
        new ScenarioDistribution(seed, recordings, hazards, outage, blind, erp());
    if (outage > 0 && scenarios.scenario(0).emptied(network).isEmpty()) {
      warn.accept(
          "--outage " + outage + " empties nothing: the network has too few stocks at warehouses.");
    }
    return scenarios;
  }

  private ErpBehaviour erp() {
    FlagChecks.checkRange("--report-delay", reportDelay, 0, MAX_REPORT_DELAY_DAYS);
    FlagChecks.checkRange("--manual-orders", manualOrders, 0, 1);
    return new ErpBehaviour(
        KeywordEnum.parse(ErpBehaviour.Paperwork.class, paperwork)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--paperwork must be clean or messy, not \"" + paperwork + "\".")),
        reportDelay,
        manualOrders);
  }

  /** The requested number of periods, or else the number that the recorded demand covers. */
  static OptionalInt periods(
      ScenarioDistribution scenarios,
      Network network,
      @Nullable Integer asked,
      Consumer<String> warn) {
    if (scenarios.recordings().isEmpty()) {
      return asked == null ? OptionalInt.empty() : OptionalInt.of(asked);
    }
    Settings settings = network.settings();
    LocalDate last =
        scenarios.recordings().stream()
            .flatMap(recording -> recording.quantities().values().stream())
            .flatMap(days -> days.tailMap(settings.start()).keySet().stream())
            .max(Comparator.naturalOrder())
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--demand has no date on or after the network's start, %s. Set start to the first day of the record."
                            .formatted(settings.start())));
    int covered = settings.periods(ChronoUnit.DAYS.between(settings.start(), last) + 1.0);
    if (asked != null && asked > covered) {
      warn.accept("--demand ends on " + last + ". Its markets sell nothing after that.");
    }
    return OptionalInt.of(asked == null ? covered : asked);
  }

  /** The requested number of runs, or else the number of runs in the recorded demand. */
  static OptionalInt runs(ScenarioDistribution scenarios, @Nullable Integer asked) {
    int recorded = scenarios.recordings().size();
    if (asked == null) {
      return recorded > 1 ? OptionalInt.of(recorded) : OptionalInt.empty();
    }
    if (recorded > 1 && asked > recorded) {
      throw new BadInputException(
          "--runs is %s, but --demand holds only %s runs.".formatted(asked, recorded));
    }
    return OptionalInt.of(asked);
  }
}
