package io.replan.cli.design;

import io.replan.cli.options.NetworkArgument;
import io.replan.cli.options.ReportOptions;
import io.replan.core.network.Network;
import io.replan.core.network.Site;
import io.replan.design.warehouses.SiteSelectionResult;
import io.replan.design.warehouses.SiteSelectionStudy;
import io.replan.design.warehouses.SiteSensitivity;
import io.replan.report.design.WarehousesReport;
import io.replan.tables.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code replan design warehouses}. */
@Command(
    name = "warehouses",
    description =
        "Chooses the sites to keep, close or expand, and who serves whom. The gap is 0.000001 unless given.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
final class WarehousesCommand implements Callable<Integer> {
  private static final double DEFAULT_GAP = 1e-6;
  private static final int MAX_FACTORS = 20;

  @Parameters(paramLabel = "NETWORK", description = NetworkArgument.DESCRIPTION)
  Path source;

  @Option(
      names = "--brief",
      description = "Find only the best network, and not how it could change.")
  boolean brief;

  @Option(
      names = "--demand",
      split = ",",
      paramLabel = "F",
      defaultValue = "0.9,1,1.1",
      description = "Factors on demand for the sweep (${DEFAULT-VALUE}).")
  List<Double> demand;

  @Option(
      names = "--turns",
      split = ",",
      paramLabel = "F",
      defaultValue = "0.8,1,1.25",
      description = "Factors on inventory turns for the sweep (${DEFAULT-VALUE}).")
  List<Double> turns;

  @Mixin StopCriteriaOptions limits = new StopCriteriaOptions();

  @Mixin ReportOptions options = new ReportOptions();

  @Override
  public Integer call() throws InterruptedException {
    checkFactors("--demand", demand);
    checkFactors("--turns", turns);
    Network network = options.read(source).network();
    for (Site site : network.sites()) {
      if (Double.isFinite(site.storage()) && site.siting().inventoryTurns() == null) {
        options.warn(
            site.id() + " has storage but no inventory_turns, so its storage limits nothing here.");
      }
    }
    var study = new SiteSelectionStudy(network, limits.stopCriteria(network, DEFAULT_GAP));
    SiteSelectionResult.Selection best = study.best();
    if (!best.proven()) {
      options.warn("the time ran out before this network was proven the best. Raise --time-limit.");
    }
    var analysis = new SiteSensitivity.Analysis(study, demand, turns);
    SiteSensitivity sensitivity =
        brief ? null : options.run(analysis.steps(), runner -> analysis.run(best, runner));
    options.print(new WarehousesReport(study, best, sensitivity));
    return 0;
  }

  private static void checkFactors(String flag, List<Double> factors) {
    if (factors.size() > MAX_FACTORS
        || !factors.stream().allMatch(factor -> factor >= 0.01 && factor <= 100)) {
      throw new BadInputException(
          flag + " takes up to " + MAX_FACTORS + " factors from 0.01 to 100, such as 0.9,1,1.1.");
    }
  }
}
