package io.replan.report.simulation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.network.Settings;
import io.replan.report.NumberFormats;
import io.replan.report.Report;
import io.replan.report.ReportChart;
import io.replan.report.ReportSection;
import io.replan.report.ReportTable;
import io.replan.report.Reportable;
import io.replan.simulator.experiment.SiteOutageExperiment;
import io.replan.simulator.experiment.SiteOutageExperiment.Exposure;
import io.replan.simulator.run.PolicySpecification;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A stress test's results, as a report and as JSON. */
public final class StressTestReport implements Reportable {
  private final SiteOutageExperiment test;
  private final Settings settings;
  private final List<Exposure> exposures;

  public StressTestReport(SiteOutageExperiment test, List<Exposure> exposures) {
    this.test = test;
    this.exposures = exposures;
    settings = test.network().settings();
  }

  @Override
  public Report full() {
    return brief();
  }

  @Override
  public Report brief() {
    String summary =
        "Each site is taken out on %s, in a run of %s days with demand and lead times as expected. Days to survive pass before service falls, if the site stays out. The other figures are for an outage of %s days: days to recover pass after the site's return until service is whole again."
            .formatted(settings.start(), days(test.periods()), days(test.outagePeriods()));
    List<ReportSection> sections =
        test.candidates().stream()
            .map(PolicySpecification::name)
            .distinct()
            .map(this::section)
            .toList();
    return new Report("Stress test of " + settings.name(), summary, sections);
  }

  /** The results as JSON. A duration is null if the run ended first. */
  @Override
  public ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("network", settings.name())
        .put("currency", settings.currency())
        .put("periods", test.periods())
        .put("outageDays", days(test.outagePeriods()));
    ArrayNode sites = json.putArray("stress");
    for (Exposure exposure : exposures) {
      sites
          .addObject()
          .put("policy", exposure.policy())
          .put("site", exposure.site().id().value())
          .put("kind", exposure.site().kind().keyword())
          .put("daysToSurvive", days(exposure.timeToSurvive()))
          .put("daysToRecover", days(exposure.timeToRecover()))
          .put("unitsMissed", exposure.unitsMissed())
          .put("profitLost", exposure.profitLost());
    }
    return json;
  }

  private ReportSection section(String policy) {
    List<Exposure> own = exposures.stream().filter(each -> each.policy().equals(policy)).toList();
    int decimals = NumberFormats.decimalsFor(own.isEmpty() ? 0 : own.get(0).profitLost());
    String loss = "Profit lost, " + settings.currency();
    return ReportSection.of(
        policy,
        ReportTable.of(own)
            .label("Site", each -> each.site().id().value())
            .label("Kind", each -> each.site().kind().keyword())
            .figure("Days to survive", each -> time(each.timeToSurvive(), test.periods()))
            .figure(
                "Days to recover",
                each -> time(each.timeToRecover(), test.periods() - test.outagePeriods()))
            .figure("Units missed", each -> NumberFormats.number(each.unitsMissed(), 0))
            .figure(loss, each -> NumberFormats.number(each.profitLost(), decimals))
            .build(),
        new ReportChart(
            ReportChart.Kind.BARS,
            loss,
            own.stream().map(each -> each.site().id().value()).toList(),
            List.of(
                new ReportChart.Series(loss, own.stream().map(Exposure::profitLost).toList()))));
  }

  private String time(OptionalInt periods, int watched) {
    return periods.isPresent()
        ? Integer.toString(days(periods.getAsInt()))
        : "at least " + days(watched);
  }

  private @Nullable Integer days(OptionalInt periods) {
    return periods.isPresent() ? days(periods.getAsInt()) : null;
  }

  private int days(int periods) {
    return periods * settings.periodDays();
  }
}
