package io.replan.cli.plan;

import static java.util.Arrays.asList;

import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Statement;
import io.replan.tables.OrderExport;
import io.replan.tables.files.Export;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The whole plan as tables, the orders first. */
final class PlanSheets {
  private PlanSheets() {}

  static List<Export> of(InitialPlan plan) {
    return List.of(
        OrderExport.of(plan.orders()),
        alerts(plan),
        statement(plan),
        stock(plan.projection()),
        service(plan.projection()));
  }

  private static Export alerts(InitialPlan plan) {
    return Export.of(
        "alerts",
        List.of("kind", "severity", "site", "item", "date", "impact", "message"),
        plan.alerts().stream()
            .map(
                alert ->
                    asList(
                        alert.kind(),
                        alert.severity(),
                        Objects.toString(alert.site(), ""),
                        Objects.toString(alert.item(), ""),
                        alert.date(),
                        alert.impact(),
                        alert.message()))
            .toList());
  }

  private static Export statement(InitialPlan plan) {
    Statement statement = plan.figures().statement();
    List<List<Object>> rows = new ArrayList<>();
    for (Statement.Line line : Statement.Line.values()) {
      rows.add(List.of(line, statement.amount(line)));
    }
    rows.add(List.of("profit", statement.profit()));
    rows.add(List.of("objective", plan.figures().objective()));
    rows.add(List.of("bound", plan.figures().bound()));
    return Export.of("statement", List.of("line", "amount"), rows);
  }

  private static Export stock(PlanProjection projection) {
    Problem problem = projection.problem();
    List<List<Object>> rows = new ArrayList<>();
    for (StockPoint stock : problem.network().stocks()) {
      Position at = stock.position();
      for (Period t : problem.horizon().periods()) {
        rows.add(
            List.of(at.site(), at.item(), problem.horizon().startOf(t), projection.stock(at, t)));
      }
    }
    return Export.of("projection", List.of("site", "item", "date", "closing_stock"), rows);
  }

  private static Export service(PlanProjection projection) {
    Problem problem = projection.problem();
    List<List<Object>> rows = new ArrayList<>();
    for (Market market : problem.network().markets()) {
      Position at = market.position();
      for (Period t : problem.horizon().periods()) {
        rows.add(
            List.of(
                at.site(),
                at.item(),
                problem.horizon().startOf(t),
                problem.demand().of(market, t),
                projection.served(at, t),
                projection.unmet(at, t)));
      }
    }
    return Export.of("service", List.of("site", "item", "date", "demand", "served", "unmet"), rows);
  }
}
