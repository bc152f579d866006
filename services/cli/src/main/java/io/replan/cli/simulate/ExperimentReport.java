package io.replan.cli.simulate;

import io.replan.core.network.Settings;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Statement;
import io.replan.report.Chart;
import io.replan.report.Figures;
import io.replan.report.Grid;
import io.replan.report.Paragraph;
import io.replan.report.Report;
import io.replan.report.Section;
import io.replan.simulator.experiment.Difference;
import io.replan.simulator.experiment.Experiment;
import io.replan.simulator.experiment.Performance;
import io.replan.simulator.experiment.Trial;
import io.replan.simulator.experiment.World;
import io.replan.simulator.statistics.Anova;
import io.replan.simulator.statistics.Estimate;
import io.replan.simulator.twin.Totals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An experiment's results for people: who earned what, and whether the difference is real. */
final class ExperimentReport {
  private final Experiment experiment;
  private final Settings settings;
  private final List<Performance> results;
  private final List<String> names;
  private final MeasureSections measures;
  private final int decimals;

  ExperimentReport(Experiment experiment, List<Performance> results) {
    this.experiment = experiment;
    this.results = results;
    settings = experiment.network().settings();
    names = results.stream().map(Performance::name).toList();
    measures = new MeasureSections(experiment.network(), results);
    decimals = Figures.decimalsFor(results.get(0).mean(Trial::profit));
  }

  /** What fits a screen or two. */
  Report brief() {
    return report(Stream.of(profit(), differences(), statement(), measures.overall()));
  }

  Report full() {
    return report(
        Stream.of(
            profit(),
            differences(),
            course(),
            statement(),
            measures.overall(),
            measures.byItem(),
            measures.drivers()));
  }

  private Report report(Stream<Section> sections) {
    return new Report(
        "Simulation of " + settings.name(),
        summary(),
        sections.filter(section -> !section.blocks().isEmpty()).toList());
  }

  private String summary() {
    World world = experiment.scenarios();
    List<String> terms = new ArrayList<>();
    terms.add(
        "%s of %s from %s"
            .formatted(
                Figures.count(experiment.runs(), "run"),
                Figures.count((long) experiment.periods() * settings.periodDays(), "day"),
                settings.start()));
    terms.add("seed " + world.seed());
    terms.add(world.recordings().isEmpty() ? "random demand" : "recorded demand");
    if (world.blind()) {
      terms.add("seen only after planning");
    }
    if (world.outage() > 0) {
      terms.add(Figures.percent(world.outage()) + " of warehouse stocks emptied on day 1");
    }
    if (!world.hazards().isEmpty()) {
      terms.add(Figures.count(world.hazards().size(), "cause") + " of disruption");
    }
    if (experiment.replanInterval() > 1) {
      terms.add("a plan every " + experiment.replanInterval() + " periods");
    }
    return "%s. Figures are means for a run, in %s; ± gives the 95%% confidence interval."
        .formatted(String.join(", ", terms), settings.currency());
  }

  private Section profit() {
    var grid =
        Grid.of(results)
            .label("Policy", Performance::name)
            .figure("Profit", each -> money(each.estimate(Trial::profit)));
    if (experiment.hindsight()) {
      grid.figure("Hindsight", each -> money(each.mean(Trial::hindsight)))
          .figure("Share of it", each -> Figures.percent(each.mean(Trial::shareOfHindsight)));
    }
    grid.figure("Fill rate", each -> Figures.percent(each.mean(trial -> trial.run().fillRate())))
        .figure("Closing stock", each -> money(each.mean(trial -> trial.run().closingValue())))
        .figure(
            "Orders", each -> Figures.number(each.mean(trial -> trial.run().churn().orders()), 0))
        .figure(
            "Changes",
            each -> Figures.number(each.mean(trial -> trial.run().churn().changes()), 0));
    List<Estimate> profits = results.stream().map(each -> each.estimate(Trial::profit)).toList();
    return Section.of(
        "Profit", grid.build(), dots("Profit of a run, " + settings.currency(), names, profits));
  }

  private Section differences() {
    List<Difference> pairs = Difference.among(results);
    Optional<Anova> test = Performance.anova(results, Trial::profit);
    if (test.isEmpty()) {
      return Section.of("Differences");
    }
    Anova anova = test.get();
    String groups =
        IntStream.range(0, names.size())
            .mapToObj(i -> names.get(i) + " " + anova.groups().get(i))
            .collect(Collectors.joining(", "));
    var grid =
        Grid.of(pairs)
            .label("Policy", Difference::better)
            .label("Against", Difference::worse)
            .figure("Gain", pair -> money(pair.profit()))
            .figure("Beyond chance", pair -> pair.profit().excludesZero() ? "yes" : "no");
    if (pairs.stream().allMatch(pair -> Double.isFinite(pair.share().margin()))) {
      grid.figure("Points of hindsight", pair -> points(pair.share()));
    }
    return Section.of(
        "Differences",
        grid.build(),
        new Paragraph(
            "Every policy met the same demand and disruptions, so gains are judged run by run. Analysis of variance: F(%s, %s) = %s, p %s. Duncan's groups: %s. Policies that share a letter are not told apart."
                .formatted(
                    anova.treatmentDegrees(),
                    anova.errorDegrees(),
                    Double.isFinite(anova.f()) ? Figures.amount(anova.f()) : "∞",
                    anova.p() < 0.001 ? "< 0.001" : "= " + Figures.number(anova.p(), 3),
                    groups)));
  }

  private Section course() {
    return Section.of(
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

  private Section statement() {
    record Line(String label, ToDoubleFunction<Trial> amount) {}
    List<Line> costs =
        Stream.of(Statement.Line.values())
            .filter(Statement.Line::cost)
            .map(line -> new Line(label(line), amountOf(line)))
            .filter(line -> results.stream().anyMatch(each -> each.mean(line.amount()) != 0))
            .toList();
    List<Line> lines = new ArrayList<>(costs);
    lines.add(0, new Line("Revenue", amountOf(Statement.Line.REVENUE)));
    lines.add(new Line("Profit", Trial::profit));
    lines.add(new Line("Band penalties (not in profit)", amountOf(Statement.Line.BAND_PENALTIES)));
    var grid = Grid.of(lines).label("", Line::label);
    results.forEach(each -> grid.figure(each.name(), line -> money(each.mean(line.amount()))));
    List<Chart.Series> series =
        costs.stream()
            .map(
                line ->
                    new Chart.Series(
                        line.label(),
                        results.stream().map(each -> each.mean(line.amount())).toList()))
            .toList();
    return Section.of(
        "Profit statement",
        grid.build(),
        new Chart(Chart.Kind.STACKS, "Costs of a run, " + settings.currency(), names, series));
  }

  private Chart lines(String title, ToDoubleBiFunction<Totals, Totals> figure) {
    Horizon run = new Horizon(settings.start(), settings.periodDays(), experiment.periods());
    List<Chart.Series> series = new ArrayList<>();
    for (Performance each : results) {
      List<Double> means =
          run.periods().stream()
              .map(
                  t ->
                      each.mean(
                          trial ->
                              figure.applyAsDouble(
                                  trial.run().after(t.previous()), trial.run().after(t))))
              .toList();
      series.add(new Chart.Series(each.name(), means));
    }
    return new Chart(
        Chart.Kind.LINES,
        title,
        run.periods().stream().map(t -> run.startOf(t).toString()).toList(),
        series);
  }

  private static Chart dots(String title, List<String> names, List<Estimate> estimates) {
    var series =
        new Chart.Series(
            title,
            estimates.stream().map(Estimate::mean).toList(),
            estimates.stream().map(Estimate::margin).toList());
    return new Chart(Chart.Kind.DOTS, title, names, List.of(series));
  }

  private static ToDoubleFunction<Trial> amountOf(Statement.Line line) {
    return trial -> trial.run().statement().amount(line);
  }

  private static String label(Statement.Line line) {
    return line.name().charAt(0) + line.keyword().substring(1);
  }

  private static String points(Estimate share) {
    return Figures.number(100 * share.mean(), 2) + " ± " + Figures.number(100 * share.margin(), 2);
  }

  private String money(Estimate estimate) {
    return money(estimate.mean())
        + (Double.isNaN(estimate.margin()) ? "" : " ± " + money(estimate.margin()));
  }

  private String money(double amount) {
    return Figures.number(amount, decimals);
  }
}
