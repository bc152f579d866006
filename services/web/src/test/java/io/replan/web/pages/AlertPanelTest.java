package io.replan.web.pages;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.alerts.Alert;
import io.replan.web.lists.PagingParameters;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AlertPanelTest {
  private final Alert outage = alert(Alert.Kind.DISRUPTION, Alert.Severity.WARNING, 0);
  private final Alert stockout = alert(Alert.Kind.STOCKOUT, Alert.Severity.CRITICAL, 40);
  private final Alert silence = alert(Alert.Kind.STALE_INPUT, Alert.Severity.WARNING, 0);
  private final List<Alert> open =
      Stream.concat(
              IntStream.rangeClosed(1, 60)
                  .mapToObj(i -> alert(Alert.Kind.BELOW_MINIMUM, Alert.Severity.WARNING, 100 * i)),
              Stream.of(silence, stockout, outage))
          .toList();

  @Test
  void dozensOfLowStocksBuryNeitherAStockoutNorASilentFeed() {
    AlertPanel board = AlertPanel.of(open, null, new PagingParameters(null, null, null));

    assertThat(board.banners()).containsExactly(outage);
    assertThat(board.alerts().rows()).containsExactly(stockout, silence);
    assertThat(board.crowds())
        .containsExactly(new AlertPanel.KindSummary("below-minimum", 60, open.get(59)));
  }

  @Test
  void choosingTheirKindListsThemAllDearestFirst() {
    AlertPanel board =
        AlertPanel.of(open, "below-minimum", new PagingParameters(null, "100", null));

    assertThat(board.alerts().rows()).hasSize(60).startsWith(open.get(59));
    assertThat(board.crowds()).isEmpty();
  }

  private static Alert alert(Alert.Kind kind, Alert.Severity severity, double impact) {
    return new Alert(
        kind + "/" + impact,
        kind,
        severity,
        Alert.State.RAISED,
        null,
        null,
        LocalDate.EPOCH,
        impact,
        "");
  }
}
