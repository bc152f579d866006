package io.replan.report.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.core.network.Network;
import io.replan.core.network.StockPoint;
import io.replan.report.Report;
import io.replan.report.ReportParagraph;
import io.replan.report.ReportSection;
import io.replan.report.Reportable;
import io.replan.simulator.experiment.PolicyExperiment;
import io.replan.simulator.experiment.PolicyPerformance;
import java.util.List;

/** The report of a simulation on past sales, with what it had to assume. */
public final class BacktestReport implements Reportable {
  private final Network network;
  private final ExperimentReport simulation;

  public BacktestReport(PolicyExperiment experiment, List<PolicyPerformance> results) {
    network = experiment.network();
    simulation = new ExperimentReport(experiment, results);
  }

  @Override
  public JsonNode json() {
    return simulation.json();
  }

  @Override
  public Report brief() {
    return withAssumptions(simulation.brief());
  }

  @Override
  public Report full() {
    return withAssumptions(simulation.full());
  }

  private Report withAssumptions(Report report) {
    long rules = network.stocks().stream().filter(StockPoint::hasReorderRule).count();
    long means = network.markets().stream().filter(market -> market.basis().meanStated()).count();
    return new Report("Backtest of " + network.name(), report.summary(), report.sections())
        .with(
            ReportSection.of(
                "Assumptions",
                new ReportParagraph(
                    "The policies knew the history before %s, and then each period's demand after ordering. Recorded sales are the demand. Forecasts, backlog, shipments and open orders in the tables are left out."
                        .formatted(network.settings().start())),
                new ReportParagraph(
                    "Each replenished stock opened with its usual demand over the lead time and one period, plus safety stock, and nothing was under way."),
                new ReportParagraph(
                    "Stocks with your own reorder_point or order_up_to: %s of %s; reorder-point computes the others' levels. Markets with a stated mean: %s of %s. Stated figures are taken as known from the start."
                        .formatted(
                            rules, network.stocks().size(), means, network.markets().size()))));
  }
}
