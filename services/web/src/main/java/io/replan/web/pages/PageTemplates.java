package io.replan.web.pages;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.replan.core.desk.Revision;
import io.replan.core.orders.Order;
import io.replan.web.actions.WorkbookUpload;
import io.replan.web.api.StatusJson;
import io.replan.web.lists.ResultPage;
import io.replan.web.messages.DeadLetterView;
import io.replan.web.messages.OrderMessageView;
import io.replan.web.reports.FlowMap;
import io.replan.web.reports.NetworkOverview;
import io.replan.web.reports.OrderChangeGroup;
import io.replan.web.reports.StockOutlook;
import io.replan.web.reports.StockSummary;
import io.replan.web.whatif.WhatIfComparison;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pages. Quarkus checks each template against its parameters when it builds. */
@CheckedTemplate(basePath = "pages")
final class PageTemplates {
  static final String HTML = "text/html;charset=UTF-8";

  private PageTemplates() {}

  static native TemplateInstance welcome(PageContext frame);

  static native TemplateInstance overview(
      PageContext frame,
      NetworkOverview overview,
      AlertPanel board,
      Revision.@Nullable Summary latest,
      List<OrderChangeGroup.ActionCount> totals,
      List<OrderChangeGroup> causes);

  static native TemplateInstance network(
      PageContext frame,
      NetworkMapLayout map,
      ResultPage<FlowMap.Link> lanes,
      List<StatusJson.DisruptionJson> disruptions);

  static native TemplateInstance stocks(PageContext frame, ResultPage<StockSummary> stocks);

  static native TemplateInstance stock(
      PageContext frame, StockOutlook outlook, StockChart chart, List<Order> orders);

  static native TemplateInstance orders(
      PageContext frame,
      ResultPage<Order> orders,
      List<SortableColumnHeading> headings,
      List<Order.Status> statuses,
      List<Order.Type> types);

  static native TemplateInstance order(
      PageContext frame, Order order, String why, List<OrderMessageView> history);

  static native TemplateInstance revisions(
      PageContext frame, ResultPage<Revision.Summary> revisions);

  static native TemplateInstance revision(
      PageContext frame, Revision.Summary revision, ResultPage<OrderMessageView> changes);

  static native TemplateInstance whatIf(PageContext frame, FormOptions choices);

  static native TemplateInstance comparison(WhatIfComparison comparison);

  static native TemplateInstance data(
      PageContext frame,
      FormOptions choices,
      List<StatusJson.DisruptionJson> disruptions,
      ResultPage<DeadLetterView> letters);

  static native TemplateInstance review(WorkbookUpload.Review review);
}
