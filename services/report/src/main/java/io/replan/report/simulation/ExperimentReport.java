package io.replan.report.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.core.network.Settings;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Statement;
import io.replan.report.NumberFormats;
import io.replan.report.Report;
import io.replan.report.ReportChart;
import io.replan.report.ReportParagraph;
import io.replan.report.ReportSection;
import io.replan.report.ReportTable;
import io.replan.report.Reportable;
import io.replan.simulator.experiment.PairedDifference;
import io.replan.simulator.experiment.PolicyExperiment;
import io.replan.simulator.experiment.PolicyPerformance;
import io.replan.simulator.experiment.ReplicationResult;
import io.replan.simulator.experiment.ScenarioDistribution;
import io.replan.simulator.statistics.Anova;
import io.replan.simulator.statistics.MeanEstimate;
import io.replan.simulator.twin.CumulativeRunTotals;
import io.replan.simulator.twin.ErpBehaviour;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The text and HTML report of an experiment: each policy's profit plus closing stock, and whether
 * the differences are significant.
 */
public final class ExperimentReport implements Reportable {
  private final PolicyExperiment experiment;
  private final Settings settings;
  private final List<PolicyPerformance> results;
  private final List<String> names;
  private final MeasureReportSections measures;
  private final int decimals;

  public ExperimentReport(PolicyExperiment experiment, List<PolicyPerformance> results) {
    this.experiment = experiment;
    this.results = results;
    settings = experiment.network().settings();
    names = results.stream().map(PolicyPerformance::name).toList();
    measures = new MeasureReportSections(experiment.network(), results);
    decimals = NumberFormats.decimalsFor(results.get(0).mean(ReplicationResult::profit));
  }

  @Override
  public JsonNode json() {
    return ExperimentJson.of(experiment, results);
  }

  @Override
  public Report brief() {
    return report(Stream.of(profit(), differences(), statement(), measures.overall()));
  }

  @Override
  public Report full() {
    return report(
        Stream.of(
            profit(),
            differences(),
            overTime(),
            statement(),
            measures.overall(),
            measures.byItem(),
            measures.drivers()));
  }

  private Report report(Stream<ReportSection> sections) {
    return new Report(
        "Simulation of " + settings.name(),
        summary(),
        sections.filter(section -> !section.blocks().isEmpty()).toList());
  }

  private String summary() {
    ScenarioDistribution scenarios = experiment.scenarios();
    List<String> terms = new ArrayList<>();
    terms.add(
        "%s of %s from %s"
            .formatted(
                NumberFormats.count(experiment.runs(), "run"),
                NumberFormats.count((long) experiment.periods() * settings.periodDays(), "day"),
                settings.start()));
    terms.add("seed " + scenarios.seed());
    terms.add(scenarios.recordings().isEmpty() ? "random demand" : "recorded demand");
    if (scenarios.blind()) {
      terms.add("seen only after planning");
    }
    if (scenarios.outage() > 0) {
      terms.add(
          NumberFormats.percent(scenarios.outage()) + " of warehouse stocks emptied on day 1");
    }
    if (!scenarios.hazards().isEmpty()) {
      terms.add(NumberFormats.count(scenarios.hazards().size(), "cause") + " of disruption");
    }
    ErpBehaviour erp = scenarios.erp();
    if (erp.paperwork() == ErpBehaviour.Paperwork.MESSY) {
      terms.add("messy paperwork");
    }
    if (erp.maxDelayDays() > 0) {
      terms.add("reports up to " + NumberFormats.count(erp.maxDelayDays(), "day") + " late");
    }
    if (erp.manualShare() > 0) {
      terms.add(NumberFormats.percent(erp.manualShare()) + " of the usual flow ordered by hand");
    }
    if (experiment.replanInterval() > 1) {
      terms.add("a plan every " + experiment.replanInterval() + " periods");
    }
    return "%s. Figures are means for a run, in %s; ± gives the 95%% confidence interval."
        .formatted(String.join(", ", terms), settings.currency());
  }

  private ReportSection profit() {
    var table =
        ReportTable.of(results)
            .label("Policy", PolicyPerformance::name)
            .figure(
                "Profit + stock", each -> money(each.estimate(ReplicationResult::profitPlusStock)))
            .figure("Profit", each -> money(each.mean(ReplicationResult::profit)))
            .figure("Closing stock", each -> money(each.mean(trial -> trial.run().closingValue())));
    if (experiment.hindsight()) {
      table
          .figure("Hindsight", each -> money(each.mean(ReplicationResult::hindsight)))
          .figure(
              "Share of it",
              each -> NumberFormats.percent(each.mean(ReplicationResult::shareOfHindsight)));
    }
    table
        .figure(
            "Fill rate", each -> NumberFormats.percent(each.mean(trial -> trial.run().fillRate())))
        .figure(
            "Orders",
            each -> NumberFormats.number(each.mean(trial -> trial.run().churn().orders()), 0))
        .figure(
            "Changes",
            each -> NumberFormats.number(each.mean(trial -> trial.run().churn().changes()), 0));
    List<MeanEstimate> profits =
        results.stream().map(each -> each.estimate(ReplicationResult::profitPlusStock)).toList();
    return ReportSection.of(
        "Profit plus closing stock at cost",
        table.build(),
        dots("Profit plus closing stock of a run, " + settings.currency(), names, profits));
  }

  private ReportSection differences() {
    List<PairedDifference> pairs =
        PairedDifference.among(results, ReplicationResult::profitPlusStock);
    if (pairs.isEmpty()) {
      return ReportSection.of("Differences");
    }
    var table =
        ReportTable.of(pairs)
            .label("Policy", PairedDifference::better)
            .label("Against", PairedDifference::worse)
            .figure("Gain in profit + stock", pair -> money(pair.profitPlusStock()));
    Optional<Anova> test = PolicyPerformance.anova(results, ReplicationResult::profitPlusStock);
    if (test.isEmpty()) {
      return ReportSection.of("Differences", table.build());
    }
    Anova anova = test.get();
    String groups =
        IntStream.range(0, names.size())
            .mapToObj(i -> names.get(i) + " " + anova.groups().get(i))
            .collect(Collectors.joining(", "));
    table
        .figure("Beyond chance", pair -> pair.profitPlusStock().excludesZero() ? "yes" : "no")
        .figure("In profit alone", pair -> money(pair.profit()));
    if (pairs.stream().allMatch(pair -> Double.isFinite(pair.share().margin()))) {
      table.figure("Points of hindsight", pair -> points(pair.share()));
    }
    return ReportSection.of(
        "Differences",
        table.build(),
        new ReportParagraph(
            "Every policy met the same demand and disruptions, so gains are judged run by run. Analysis of variance: F(%s, %s) = %s, p %s. Duncan's groups: %s. Policies that share a letter are not told apart."
                .formatted(
                    anova.treatmentDegrees(),
                    anova.errorDegrees(),
                    Double.isFinite(anova.f()) ? NumberFormats.amount(anova.f()) : "∞",
                    anova.p() < 0.001 ? "< 0.001" : "= " + NumberFormats.number(anova.p(), 3),
                    groups)));
  }

  private ReportSection overTime() {
    return ReportSection.of(
        "Over time",
        lines("Profit so far, " + settings.currency(), (before, now) -> now.profit()),
        lines(
            "Demand served in its own period, %",
            (before, now) ->
                now.demanded() > before.demanded()
                    ? 100
                        * (now.servedInTime() - before.servedInTime())
                        / (now.demanded() - before.demanded())
                    : 100),
        lines(
            "Stock on hand and under way, " + settings.currency() + " at cost",
            (before, now) -> now.stockValue()));
  }

  private ReportSection statement() {
    record Line(String label, ToDoubleFunction<ReplicationResult> amount) {}
    List<Line> costs =
        Stream.of(Statement.Line.values())
            .filter(Statement.Line::cost)
            .map(line -> new Line(label(line), amountOf(line)))
            .filter(line -> results.stream().anyMatch(each -> each.mean(line.amount()) != 0))
            .toList();
    List<Line> lines = new ArrayList<>(costs);
    lines.add(0, new Line("Revenue", amountOf(Statement.Line.REVENUE)));
    lines.add(new Line("Profit", ReplicationResult::profit));
    lines.add(new Line("Band penalties (not in profit)", amountOf(Statement.Line.BAND_PENALTIES)));
    var table = ReportTable.of(lines).label("", Line::label);
    results.forEach(each -> table.figure(each.name(), line -> money(each.mean(line.amount()))));
    List<ReportChart.Series> series =
        costs.stream()
            .map(
                line ->
                    new ReportChart.Series(
                        line.label(),
                        results.stream().map(each -> each.mean(line.amount())).toList()))
            .toList();
    return ReportSection.of(
        "Profit statement",
        table.build(),
        new ReportChart(
            ReportChart.Kind.STACKS, "Costs of a run, " + settings.currency(), names, series));
  }

  private ReportChart lines(
      String title, ToDoubleBiFunction<CumulativeRunTotals, CumulativeRunTotals> figure) {
    Horizon run = new Horizon(settings.start(), settings.periodDays(), experiment.periods());
    List<ReportChart.Series> series = new ArrayList<>();
    for (PolicyPerformance each : results) {
      List<Double> means =
          run.periods().stream()
              .map(
                  t ->
                      each.mean(
                          trial ->
                              figure.applyAsDouble(
                                  trial.run().after(t.previous()), trial.run().after(t))))
              .toList();
      series.add(new ReportChart.Series(each.name(), means));
    }
    return new ReportChart(
        ReportChart.Kind.LINES,
        title,
        run.periods().stream().map(t -> run.startOf(t).toString()).toList(),
        series);
  }

  private static ReportChart dots(String title, List<String> names, List<MeanEstimate> estimates) {
    return new ReportChart(
        ReportChart.Kind.DOTS, title, names, List.of(ReportChart.Series.of(title, estimates)));
  }

  private static ToDoubleFunction<ReplicationResult> amountOf(Statement.Line line) {
    return trial -> trial.run().statement().amount(line);
  }

  private static String label(Statement.Line line) {
    return line.name().charAt(0) + line.keyword().substring(1);
  }

  private static String points(MeanEstimate share) {
    return NumberFormats.number(100 * share.mean(), 2)
        + " ± "
        + NumberFormats.number(100 * share.margin(), 2);
  }

  private String money(MeanEstimate estimate) {
    return NumberFormats.interval(estimate, decimals);
  }

  private String money(double amount) {
    return NumberFormats.number(amount, decimals);
  }
}
