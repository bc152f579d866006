package io.replan.report;

/** A paragraph of plain text. */
public record ReportParagraph(String text) implements ReportBlock {}
