package io.replan.web.pages;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.replan.core.desk.Revision;
import io.replan.core.orders.Order;
import io.replan.web.actions.WorkbookUpload;
import io.replan.web.api.RouteBlockJson;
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

/**
 * The Qute templates. Quarkus checks each against its parameters at build time, except for the tags
 * in {@code templates/tags}, whose parameters have no declared types.
 */
@CheckedTemplate(basePath = "pages")
final class PageTemplates {
  static final String HTML = "text/html;charset=UTF-8";

  private PageTemplates() {}

  static native TemplateInstance welcome(PageContext context);

  static native TemplateInstance overview(
      PageContext context,
      NetworkOverview overview,
      AlertPanel panel,
      Revision.@Nullable Summary latest,
      List<OrderChangeGroup.ActionCount> totals,
      List<OrderChangeGroup> groups);

  static native TemplateInstance network(
      PageContext context,
      NetworkMapLayout map,
      ResultPage<FlowMap.Link> lanes,
      List<StatusJson.DisruptionJson> disruptions);

  static native TemplateInstance stocks(PageContext context, ResultPage<StockSummary> stocks);

  static native TemplateInstance stock(
      PageContext context, StockOutlook outlook, StockChart chart, List<Order> orders);

  static native TemplateInstance orders(
      PageContext context,
      ResultPage<Order> orders,
      List<SortableColumnHeading> headings,
      List<Order.Status> statuses,
      List<Order.Type> types);

  static native TemplateInstance order(
      PageContext context,
      Order order,
      String planningReason,
      List<OrderMessageView> history,
      List<RouteBlockJson> blocks,
      boolean blocksRoute);

  static native TemplateInstance revisions(
      PageContext context, ResultPage<Revision.Summary> revisions);

  static native TemplateInstance revision(
      PageContext context, Revision.Summary revision, ResultPage<OrderMessageView> changes);

  static native TemplateInstance whatIf(PageContext context, FormOptions options);

  static native TemplateInstance comparison(WhatIfComparison comparison);

  static native TemplateInstance data(
      PageContext context,
      FormOptions options,
      List<StatusJson.DisruptionJson> disruptions,
      ResultPage<DeadLetterView> deadLetters);

  static native TemplateInstance review(WorkbookUpload.Review review);
}
