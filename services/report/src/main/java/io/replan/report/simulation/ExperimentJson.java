package io.replan.report.simulation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.network.ItemId;
import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Network;
import io.replan.core.plan.Statement;
import io.replan.simulator.experiment.PairedDifference;
import io.replan.simulator.experiment.PerformanceMeasure;
import io.replan.simulator.experiment.PolicyExperiment;
import io.replan.simulator.experiment.PolicyPerformance;
import io.replan.simulator.experiment.ReplicationResult;
import io.replan.simulator.experiment.ServiceLevelRegression;
import io.replan.simulator.statistics.MeanEstimate;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** An experiment's results as JSON. Figures are means over the runs, and null where not known. */
final class ExperimentJson {
  private final Network network;
  private final List<ItemId> sold;
  private final List<PolicyPerformance> results;

  private ExperimentJson(Network network, List<PolicyPerformance> results) {
    this.network = network;
    this.results = results;
    sold = PerformanceMeasure.itemsSold(network);
  }

  static ObjectNode of(PolicyExperiment experiment, List<PolicyPerformance> results) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("network", experiment.network().name())
        .put("currency", experiment.network().settings().currency())
        .put("start", experiment.network().settings().start().toString())
        .put("periods", experiment.periods())
        .put("runs", experiment.runs())
        .put("seed", experiment.scenarios().seed())
        .put("outage", experiment.scenarios().outage())
        .put("blind", experiment.scenarios().blind())
        .put("paperwork", experiment.scenarios().erp().paperwork().keyword())
        .put("reportDelay", experiment.scenarios().erp().maxDelayDays())
        .put("manualOrders", experiment.scenarios().erp().manualShare())
        .put("replanEvery", experiment.replanInterval());
    new ExperimentJson(experiment.network(), results).fill(json);
    return json;
  }

  private void fill(ObjectNode json) {
    ArrayNode policies = json.putArray("policies");
    results.forEach(performance -> fill(policies.addObject(), performance));
    ArrayNode gains = json.putArray("gains");
    for (PairedDifference gain :
        PairedDifference.among(results, ReplicationResult::profitPlusStock)) {
      ObjectNode pair = gains.addObject().put("better", gain.better()).put("worse", gain.worse());
      put(pair, "profitPlusStock", gain.profitPlusStock());
      pair.put("significant", gain.profitPlusStock().excludesZero());
    }

    ArrayNode differences = json.putArray("differences");
    for (PairedDifference difference : PairedDifference.among(results)) {
      ObjectNode pair =
          differences
              .addObject()
              .put("better", difference.better())
              .put("worse", difference.worse());
      put(pair, "profit", difference.profit());
      pair.put("significant", difference.profit().excludesZero());
      put(pair, "shareOfHindsight", difference.share());
    }
    ObjectNode anova = json.putObject("anova");
    putAnova(anova, "profitPlusStock", ReplicationResult::profitPlusStock);
    putAnova(anova, "profit", ReplicationResult::profit);
    for (PerformanceMeasure measure : PerformanceMeasure.values()) {
      putAnova(anova, field(measure), trial -> measure.of(sold, trial.run().outcome(), network));
    }
  }

  private void fill(ObjectNode policy, PolicyPerformance performance) {
    policy.put("name", performance.name());
    put(policy, "profitPlusStock", performance.estimate(ReplicationResult::profitPlusStock));
    put(policy, "profit", performance.estimate(ReplicationResult::profit));
    put(policy, "hindsight", performance.mean(ReplicationResult::hindsight));
    put(policy, "shareOfHindsight", performance.estimate(ReplicationResult::shareOfHindsight));
    put(policy, "fillRate", performance.estimate(trial -> trial.run().fillRate()));
    put(policy, "closingStockValue", performance.mean(trial -> trial.run().closingValue()));
    policy
        .putObject("churn")
        .put("orders", performance.mean(trial -> trial.run().churn().orders()))
        .put("changes", performance.mean(trial -> trial.run().churn().changes()));
    ObjectNode statement = policy.putObject("statement");
    for (Statement.Line line : Statement.Line.values()) {
      if (line != Statement.Line.CHANGE_COSTS) {
        put(
            statement,
            field(line),
            performance.mean(trial -> trial.run().statement().amount(line)));
      }
    }
    putMeasures(policy.putObject("measures"), performance, sold);
    ArrayNode items = policy.putArray("items");
    sold.forEach(
        item ->
            putMeasures(items.addObject().put("item", item.value()), performance, List.of(item)));
    policy.putNull("regression");
    ServiceLevelRegression.of(performance, network)
        .ifPresent(
            drivers -> {
              ObjectNode regression =
                  policy.putObject("regression").put("rSquared", drivers.rSquared());
              drivers.slopes().forEach((trait, slope) -> put(regression, field(trait), slope));
            });
    ArrayNode runs = policy.putArray("runs");
    for (ReplicationResult trial : performance.replications()) {
      ObjectNode run =
          runs.addObject()
              .put("profitPlusStock", trial.profitPlusStock())
              .put("profit", trial.profit());
      put(run, "hindsight", trial.hindsight());
      run.put("fillRate", trial.run().fillRate());
    }
  }

  private void putMeasures(ObjectNode json, PolicyPerformance performance, List<ItemId> items) {
    for (PerformanceMeasure measure : PerformanceMeasure.values()) {
      put(
          json,
          field(measure),
          performance.mean(trial -> measure.of(items, trial.run().outcome(), network)));
    }
  }

  private void putAnova(ObjectNode json, String name, ToDoubleFunction<ReplicationResult> figure) {
    PolicyPerformance.anova(results, figure)
        .ifPresent(
            anova -> {
              ObjectNode test = json.putObject(name);
              put(test, "f", anova.f());
              test.put("p", anova.p());
              test.putArray("degreesOfFreedom")
                  .add(anova.treatmentDegrees())
                  .add(anova.errorDegrees());
              anova.groups().forEach(test.putArray("groups")::add);
            });
  }

  private static void put(ObjectNode json, String name, MeanEstimate estimate) {
    put(json, name, estimate.mean());
    if (Double.isFinite(estimate.margin())) {
      json.putArray(name + "Interval").add(estimate.low()).add(estimate.high());
    } else {
      json.putNull(name + "Interval");
    }
  }

  private static void put(ObjectNode json, String name, double value) {
    json.put(name, Double.isFinite(value) ? Double.valueOf(value) : null);
  }

  private static String field(KeywordEnum keyword) {
    return Pattern.compile("-(.)")
        .matcher(keyword.keyword())
        .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
  }
}
