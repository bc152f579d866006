package io.replan.report;

/** A paragraph, table, chart or map in a report. Its text is never interpreted as markup. */
public sealed interface ReportBlock permits ReportParagraph, ReportTable, ReportChart, SiteMap {}
