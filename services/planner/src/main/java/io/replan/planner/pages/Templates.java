package io.replan.planner.pages;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.replan.core.desk.Revision;
import io.replan.core.orders.Order;
import io.replan.planner.actions.Upload;
import io.replan.planner.api.StatusJson;
import io.replan.planner.journal.Letter;
import io.replan.planner.journal.OrderEntry;
import io.replan.planner.lists.Page;
import io.replan.planner.reports.Cause;
import io.replan.planner.reports.FlowMap;
import io.replan.planner.reports.Overview;
import io.replan.planner.reports.StockLine;
import io.replan.planner.reports.StockOutlook;
import io.replan.planner.whatif.Comparison;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pages. Quarkus checks each template against its parameters when it builds. */
@CheckedTemplate(basePath = "pages")
final class Templates {
  static final String HTML = "text/html;charset=UTF-8";

  private Templates() {}

  static native TemplateInstance welcome(Frame frame);

  static native TemplateInstance overview(
      Frame frame,
      Overview overview,
      AlertBoard board,
      Revision.@Nullable Summary latest,
      List<Cause.Action> totals,
      List<Cause> causes);

  static native TemplateInstance network(
      Frame frame,
      MapDrawing map,
      Page<FlowMap.Link> lanes,
      List<StatusJson.DisruptionJson> disruptions);

  static native TemplateInstance stocks(Frame frame, Page<StockLine> stocks);

  static native TemplateInstance stock(
      Frame frame, StockOutlook outlook, StockChart chart, List<Order> orders);

  static native TemplateInstance orders(
      Frame frame,
      Page<Order> orders,
      List<SortHeading> headings,
      List<Order.Status> statuses,
      List<Order.Type> types);

  static native TemplateInstance order(
      Frame frame, Order order, String why, List<OrderEntry> history);

  static native TemplateInstance revisions(Frame frame, Page<Revision.Summary> revisions);

  static native TemplateInstance revision(
      Frame frame, Revision.Summary revision, Page<OrderEntry> changes);

  static native TemplateInstance whatIf(Frame frame, Choices choices);

  static native TemplateInstance comparison(Comparison comparison);

  static native TemplateInstance data(
      Frame frame,
      Choices choices,
      List<StatusJson.DisruptionJson> disruptions,
      Page<Letter> letters);

  static native TemplateInstance review(Upload.Review review);
}
