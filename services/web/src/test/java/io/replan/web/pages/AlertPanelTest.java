package io.replan.web.pages;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.alerts.Alert;
import io.replan.core.events.Cause;
import io.replan.web.lists.PagingParameters;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AlertPanelTest {
  private final Alert outage = alert(Alert.Kind.DISRUPTION, Alert.Severity.WARNING, 0);
  private final Alert stockout = alert(Alert.Kind.STOCKOUT, Alert.Severity.CRITICAL, 40);
  private final Alert staleFeed = alert(Alert.Kind.STALE_INPUT, Alert.Severity.WARNING, 0);
  private final List<Alert> open =
      Stream.concat(
              IntStream.rangeClosed(1, 60)
                  .mapToObj(i -> alert(Alert.Kind.BELOW_MINIMUM, Alert.Severity.WARNING, 100 * i)),
              Stream.of(staleFeed, stockout, outage))
          .toList();

  @Test
  void dozensOfLowStocksBuryNeitherAStockoutNorASilentFeed() {
    AlertPanel panel = AlertPanel.of(open, null, new PagingParameters(null, null, null));

    assertThat(panel.banners()).containsExactly(outage);
    assertThat(panel.alerts().rows()).containsExactly(stockout, staleFeed);
    assertThat(panel.collapsed())
        .containsExactly(new AlertPanel.KindSummary("below-minimum", 60, open.get(59)));
  }

  @Test
  void choosingAKindListsAllItsAlertsByImpact() {
    AlertPanel panel =
        AlertPanel.of(open, "below-minimum", new PagingParameters(null, "100", null));

    assertThat(panel.alerts().rows()).hasSize(60).startsWith(open.get(59));
    assertThat(panel.collapsed()).isEmpty();
  }

  @Test
  void theAlertsOfOneFireReadAsOneProblem() {
    Cause fire = Cause.of(Cause.Kind.DISRUPTION, "FIRE", "The plant is down");
    Alert root = causedBy(fire, Alert.Kind.DISRUPTION);
    List<Alert> effects =
        List.of(causedBy(fire, Alert.Kind.STOCKOUT), causedBy(fire, Alert.Kind.LATE_SHIPMENT));

    AlertPanel panel =
        AlertPanel.of(
            Stream.concat(Stream.of(root, stockout), effects.stream()).toList(),
            null,
            new PagingParameters(null, null, null));

    assertThat(panel.effectsOf(root)).isEqualTo(effects);
    assertThat(panel.alerts().rows()).containsExactly(stockout);
  }

  private static Alert causedBy(Cause cause, Alert.Kind kind) {
    return new Alert(
        kind.keyword(),
        kind,
        Alert.Severity.CRITICAL,
        Alert.State.RAISED,
        null,
        null,
        LocalDate.EPOCH,
        0,
        "",
        cause);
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
