package io.replan.report;

/** A part of a section. All its text is plain text, whatever characters it holds. */
public sealed interface ReportBlock permits ReportParagraph, ReportTable, ReportChart, SiteMap {}
