package io.replan.report;

/** Some sentences. */
public record ReportParagraph(String text) implements ReportBlock {}
