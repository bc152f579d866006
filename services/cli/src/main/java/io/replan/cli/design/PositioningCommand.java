package io.replan.cli.design;

import io.replan.cli.options.NetworkArgument;
import io.replan.cli.options.ReportOptions;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.design.positioning.AbcXyzClass;
import io.replan.design.positioning.ItemPositioningResult;
import io.replan.design.positioning.LeadTimeRisk;
import io.replan.design.positioning.MarketAllocation;
import io.replan.design.positioning.StockPositioningResult;
import io.replan.design.positioning.StockPositioningStudy;
import io.replan.design.steady.CurrentFlowsReader;
import io.replan.design.steady.StopCriteria;
import io.replan.report.design.PositioningReport;
import io.replan.tables.Reading;
import io.replan.tables.validation.TextLists;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code replan design positioning}. */
@Command(
    name = "positioning",
    description =
        "Chooses flows and the sites that hold safety stock together. The gap is 0.0001 unless given.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class PositioningCommand implements Callable<Integer> {
  private static final double DEFAULT_GAP = 1e-4;

  @Parameters(paramLabel = "NETWORK", description = NetworkArgument.DESCRIPTION)
  Path source;

  @Option(
      names = "--today",
      paramLabel = "FILE",
      description = "Today's flows to compare with: from, to, item, quantity and any mode.")
  @Nullable Path today;

  @Option(
      names = "--lead-time-risk",
      paramLabel = "FORM",
      description =
          "shared (the default): a late delivery hits all of a site's markets. independent: as in Allen and Ishida's equation 7.")
  LeadTimeRisk risk = LeadTimeRisk.SHARED;

  @Mixin StopCriteriaOptions limits = new StopCriteriaOptions();

  @Mixin ReportOptions options = new ReportOptions();

  @Override
  public Integer call() throws InterruptedException {
    Reading reading = options.read(source);
    Network network = reading.network();
    StopCriteria stopCriteria = limits.stopCriteria(network, DEFAULT_GAP);
    var study = new StockPositioningStudy(network, risk);
    MarketAllocation present =
        today == null
            ? null
            : study.following(CurrentFlowsReader.read(today, network, options::warn));
    StockPositioningResult best =
        options.run(study.steps(), runner -> study.solve(stopCriteria, runner));
    List<ItemId> unproven =
        best.items().stream()
            .filter(item -> !item.proven())
            .map(ItemPositioningResult::item)
            .toList();
    if (!unproven.isEmpty()) {
      options.warn(
          "the gap was not reached for "
              + TextLists.abbreviated(unproven)
              + ". Raise --time-limit or --gap.");
    }
    var report =
        new PositioningReport(
            network,
            best,
            present,
            AbcXyzClass.of(network),
            study.capacityWarnings(best.allocation()));
    report.capacityWarnings().forEach(options::warn);
    options.print(report);
    return 0;
  }
}
