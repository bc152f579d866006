package io.replan.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final String ODD = "</script><b>\"A&B\"\033[2J";

  @Test
  void textAlignsWordsLeftAndFiguresRight() {
    ReportTable table =
        ReportTable.of(List.of(5.0, 12345.6))
            .figure("Cost", NumberFormats::amount)
            .label("Site", cost -> cost < 10 ? "North" : "S")
            .build();

    assertThat(
            new Report("Sites", "Two of them.", List.of(ReportSection.of("Costs", table))).text())
        .isEqualTo(
            """
            Sites
            Two of them.

            Costs
            -----
            Site     Cost
            North    5.00
            S      12,346
            """);
  }

  @Test
  void longSentencesAreWrappedAndLoseNoWord() {
    String words = "stock ".repeat(50) + "x".repeat(120) + " end";

    String text = new Report("T", words, List.of()).text();

    assertThat(text.lines().filter(line -> line.length() > 100)).containsExactly("x".repeat(120));
    assertThat(text).isEqualToNormalizingWhitespace("T " + words);
  }

  @Test
  void usersTextStaysText() {
    ReportChart chart =
        new ReportChart(
            ReportChart.Kind.BARS,
            ODD,
            List.of(ODD),
            List.of(new ReportChart.Series(ODD, List.of(1.0))));
    ReportTable table = new ReportTable(1, List.of(ODD), List.of(List.of(ODD)));
    Report report =
        new Report(
            ODD, ODD, List.of(ReportSection.of(ODD, new ReportParagraph(ODD), table, chart)));

    assertThat(report.text()).doesNotContain("\033");
    assertThat(report.html())
        .doesNotContain("</script><b>", "\"A&B")
        .contains("&lt;/script&gt;&lt;b&gt;&quot;A&amp;B&quot;");
  }

  @Test
  void thePageCarriesItsChartLibrary() {
    assertThat(new Report("T", "S", List.of()).html())
        .contains("Apache Software Foundation")
        .doesNotContain("<script src", "<link");
  }

  @Test
  void figuresShowNoMinusZeroAndADashForWhatIsUnknown() {
    assertThat(NumberFormats.amount(-0.001)).isEqualTo("0.00");
    assertThat(NumberFormats.percent(Double.NaN)).isEqualTo("-");
    assertThat(NumberFormats.percent(0.9749)).isEqualTo("97.5%");
  }
}
