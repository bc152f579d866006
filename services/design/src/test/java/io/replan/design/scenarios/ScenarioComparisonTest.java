package io.replan.design.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.plan.Statement;
import io.replan.design.DesignTablesBuilder;
import io.replan.optimizer.Optimizer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScenarioComparisonTest {
  @Test
  void everyScenarioMeetsTheSameDemandSoADifferenceIsExact() throws InterruptedException {
    List<ScenarioResults> results =
        compare(new EvaluationWindow(3, 6, 3), shop(2, 0, 1), shop(2, 0, 1.5));
    ScenarioResults base = results.get(0);
    ScenarioResults dearer = results.get(1);

    assertThat(dearer.each(ScenarioRunResult::demand))
        .containsExactly(base.each(ScenarioRunResult::demand))
        .doesNotHaveDuplicates();
    assertThat(dearer.draws().get(0).statement().amount(Statement.Line.FREIGHT))
        .isCloseTo(
            1.5 * base.draws().get(0).statement().amount(Statement.Line.FREIGHT), within(1e-6));
    assertThat(dearer.differenceFrom(base, ScenarioRunResult::cost).margin())
        .isLessThan(base.of(ScenarioRunResult::cost).margin() / 5);
  }

  @Test
  void theWarmUpHidesAnEmptyStart() throws InterruptedException {
    assertThat(
            compare(new EvaluationWindow(0, 6, 3), shop(2, 0, 1))
                .get(0)
                .max(ScenarioRunResult::fillRate))
        .isLessThan(0.9);
    assertThat(
            compare(new EvaluationWindow(3, 6, 3), shop(2, 0, 1))
                .get(0)
                .min(ScenarioRunResult::fillRate))
        .isEqualTo(1);
  }

  @Test
  void livingOnOpeningStockIsNoSaving() throws InterruptedException {
    List<ScenarioResults> results =
        compare(new EvaluationWindow(2, 6, 2), shop(2, 0, 0), shop(2, 5000, 0));
    assertThat(results.get(1).max(run -> run.statement().amount(Statement.Line.PURCHASES)))
        .isZero();
    assertThat(results)
        .allSatisfy(
            each ->
                assertThat(each.of(ScenarioRunResult::costPerUnit).mean())
                    .isCloseTo(10, within(1e-6)));
  }

  @Test
  void aScenarioWithAnotherCalendarIsRefused() {
    assertThatThrownBy(
            () ->
                compare(
                    new EvaluationWindow(0, 1, 0),
                    shop(2, 0, 1),
                    shop(2, 0, 1).row("settings", "period_days", 7)))
        .hasMessageContaining("period_days");
  }

  private static DesignTablesBuilder shop(int leadDays, int onHand, double freight) {
    return new DesignTablesBuilder()
        .table("sites", "site,kind", "S,supplier", "Shop,warehouse")
        .table("supplies", "site,item,unit_cost", "S,X,10")
        .table("stocks", "site,item,on_hand,holding_cost", "Shop,X," + onHand + "," + freight / 100)
        .table("markets", "site,item,mean,sd,shortage_cost", "Shop,X,100,20,50")
        .table("lanes", "from,to,lead_days,unit_cost", "S,Shop," + leadDays + "," + freight);
  }

  private static List<ScenarioResults> compare(
      EvaluationWindow window, DesignTablesBuilder... networks) throws InterruptedException {
    List<ScenarioNetwork> scenarios =
        Stream.of(networks)
            .map(builder -> new ScenarioNetwork("variant", builder.network()))
            .toList();
    return new ScenarioComparison(scenarios, window, 4, 1, DesignTablesBuilder.EXACT)
        .run(new Optimizer(), DesignTablesBuilder.RUNNER);
  }
}
