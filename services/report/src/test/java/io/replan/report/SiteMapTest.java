package io.replan.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SiteMapTest {
  @Test
  void aFlowAcrossThePacificIsDrawnFromLeftToRight() {
    assertThat(draw(114, -118)).containsPattern("<line x1=\"50.0\" y1=\"[\\d.]+\" x2=\"950.0\"");
  }

  @Test
  void sitesWithoutPositionsStandInTiersAndTheirNamesStayText() {
    assertThat(draw(Double.NaN, 5))
        .contains("<line x1=\"250.0\"", "&lt;b&gt;")
        .doesNotContain("<b>", "NaN");
  }

  private static String draw(double from, double to) {
    return SiteMapSvgWriter.of(
        new SiteMap(
            "Flows",
            List.of(
                new SiteMap.Place("Port", SiteMap.Tier.SOURCE, 22, from),
                new SiteMap.Place("<b>", SiteMap.Tier.MARKET, 37, to)),
            List.of(new SiteMap.Link("Port", "<b>", 5))));
  }
}
