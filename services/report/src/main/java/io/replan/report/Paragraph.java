package io.replan.report;

/** Some sentences. */
public record Paragraph(String text) implements Block {}
