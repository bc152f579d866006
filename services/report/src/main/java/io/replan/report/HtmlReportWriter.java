package io.replan.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Writes a report as one HTML file, with its styles and the chart library inside. */
final class HtmlReportWriter {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String FRAME =
      """
      <!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
            content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
      <title>%1$s</title>
      <style>%3$s</style>
      </head>
      <body>
      <header><h1>%1$s</h1><p>%2$s</p></header>
      <main>
      %4$s</main>
      <script>%5$s</script>
      <script>%6$s</script>
      </body>
      </html>
      """;

  private final StringBuilder body = new StringBuilder();

  private HtmlReportWriter() {}

  static String of(Report report) {
    HtmlReportWriter page = new HtmlReportWriter();
    report.sections().forEach(page::add);
    return FRAME.formatted(
        escape(report.title()),
        escape(report.summary()),
        resource("report.css"),
        page.body,
        resource(ECHARTS),
        resource("charts.js"));
  }

  private void add(ReportSection section) {
    body.append("<section>\n<h2>").append(escape(section.heading())).append("</h2>\n");
    for (ReportBlock block : section.blocks()) {
      if (block instanceof ReportParagraph paragraph) {
        body.append("<p>").append(escape(paragraph.text())).append("</p>\n");
      } else if (block instanceof ReportTable table) {
        add(table);
      } else if (block instanceof ReportChart chart) {
        add(chart);
      } else if (block instanceof SiteMap map) {
        body.append(SiteMapSvgWriter.of(map));
      }
    }
    body.append("</section>\n");
  }

  private void add(ReportTable table) {
    body.append("<div class=\"grid\"><table>\n<thead>");
    addRow("th", table.header(), table.labels());
    body.append("</thead>\n<tbody>\n");
    table.rows().forEach(row -> addRow("td", row, table.labels()));
    body.append("</tbody>\n</table></div>\n");
  }

  private void addRow(String tag, List<String> cells, int labels) {
    body.append("<tr>");
    for (int column = 0; column < cells.size(); column++) {
      String style = column < labels ? "" : " class=\"figure\"";
      body.append("<%1$s%2$s>%3$s</%1$s>".formatted(tag, style, escape(cells.get(column))));
    }
    body.append("</tr>\n");
  }

  private void add(ReportChart chart) {
    body.append(
        "<figure><figcaption>%s</figcaption><div data-chart=\"%s\"></div></figure>\n"
            .formatted(escape(chart.title()), escape(JSON.valueToTree(chart).toString())));
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(HtmlReportWriter.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
