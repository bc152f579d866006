package io.replan.cli.plan;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Revision;
import io.replan.core.orders.Order;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Statement;
import io.replan.report.NumberFormats;
import io.replan.report.Report;
import io.replan.report.ReportBlock;
import io.replan.report.ReportParagraph;
import io.replan.report.ReportSection;
import io.replan.report.ReportTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A plan on one screen: what it earns, what to do today, and what to look at. */
final class PlanSummary {
  private static final int MAX_ORDERS = 15;
  private static final int MAX_ALERTS = 5;

  private PlanSummary() {}

  static Report of(InitialPlan plan) {
    Revision.Figures figures = plan.figures();
    Horizon horizon = figures.horizon();
    return new Report(
        "Plan for %s, %s to %s"
            .formatted(plan.network().name(), horizon.start(), horizon.endOf(horizon.last())),
        "It serves %s of demand on time. Its %s objective is %s, %s the best possible; the solve took %s s."
            .formatted(
                NumberFormats.percent(figures.fillRate()),
                figures.objectiveName().keyword(),
                money(figures.objective()),
                distanceFromBound(figures),
                NumberFormats.number(figures.solveSeconds(), 1)),
        List.of(
            statement(figures.statement(), plan.network().settings().currency()),
            orders(plan),
            alerts(plan.alerts())));
  }

  /** A percentage says little once the gap exceeds the objective, as it may near break-even. */
  private static String distanceFromBound(Revision.Figures figures) {
    return figures.gap() < 1
        ? "within " + NumberFormats.number(100 * figures.gap(), 2) + "% of"
        : "at most " + money(figures.bound() - figures.objective()) + " below";
  }

  private static ReportSection statement(Statement statement, String currency) {
    List<List<String>> rows = new ArrayList<>();
    List<List<String>> outsideProfit = new ArrayList<>();
    rows.add(List.of("revenue", money(statement.amount(Statement.Line.REVENUE))));
    statement
        .amounts()
        .forEach(
            (line, amount) -> {
              if (amount != 0 && line.cost()) {
                rows.add(List.of(line.keyword(), money(-amount)));
              } else if (amount != 0 && line != Statement.Line.REVENUE) {
                outsideProfit.add(
                    List.of(line.keyword().replace('-', ' ') + " (not in profit)", money(amount)));
              }
            });
    rows.add(List.of("profit", money(statement.profit())));
    rows.addAll(outsideProfit);
    return ReportSection.of("Profit statement", new ReportTable(1, List.of("", currency), rows));
  }

  private static ReportSection orders(InitialPlan plan) {
    Horizon horizon = plan.figures().horizon();
    List<Order> all = plan.orders().stream().filter(order -> !order.external()).toList();
    List<Order> now =
        all.stream()
            .filter(order -> horizon.periodOf(order.depart()).index() <= 0)
            .sorted(Comparator.comparingDouble(Order::value).reversed())
            .toList();
    List<ReportBlock> blocks = new ArrayList<>();
    if (!now.isEmpty()) {
      blocks.add(
          ReportTable.of(now.stream().limit(MAX_ORDERS).toList())
              .label("order", order -> order.id().toString())
              .label(
                  "type",
                  order ->
                      order.type().keyword()
                          + (order.released() ? "" : ", " + order.status().keyword()))
              .label("what", order -> order.route().toString())
              .label("arrives", order -> order.arrive().toString())
              .figure(
                  "quantity",
                  order ->
                      NumberFormats.number(
                          order.quantity(), plan.network().item(order.route().item()).decimals()))
              .figure("value", order -> money(order.value()))
              .build());
    }
    blocks.add(
        new ReportParagraph(
            "%s now%s, and %s later. --out or --json gives them all, with reasons."
                .formatted(
                    NumberFormats.count(now.size(), "order"),
                    now.size() > MAX_ORDERS ? " (the " + MAX_ORDERS + " largest are shown)" : "",
                    all.size() - now.size())));
    int external = plan.orders().size() - all.size();
    if (external > 0) {
      blocks.add(
          new ReportParagraph(
              "The plan also counts on %s that the ERP has placed already."
                  .formatted(NumberFormats.count(external, "order"))));
    }
    return new ReportSection("Orders to release now", blocks);
  }

  private static ReportSection alerts(List<Alert> alerts) {
    List<ReportBlock> blocks = new ArrayList<>();
    for (Alert alert : alerts.stream().limit(MAX_ALERTS).toList()) {
      blocks.add(
          new ReportParagraph(
              "%s, %s at stake: %s"
                  .formatted(alert.kind().keyword(), money(alert.impact()), alert.message())));
    }
    if (alerts.isEmpty() || alerts.size() > MAX_ALERTS) {
      blocks.add(
          new ReportParagraph(
              alerts.isEmpty()
                  ? "None."
                  : "And " + (alerts.size() - MAX_ALERTS) + " with less at stake."));
    }
    return new ReportSection("Alerts", blocks);
  }

  private static String money(double amount) {
    return NumberFormats.number(amount, 2);
  }
}
