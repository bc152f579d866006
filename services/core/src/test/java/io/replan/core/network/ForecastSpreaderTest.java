package io.replan.core.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.forecast.DemandSeries;
import java.time.LocalDate;
import java.util.Collection;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ForecastSpreaderTest {
  private static final LocalDate MONDAY = LocalDate.of(2027, 1, 4);

  @Test
  void aWeekFollowsTheWeekdaysOfTheHistory() {
    double[] week = {1, 1, 1, 1, 1, 9, 0};

    assertThat(spread(day -> day == 3 ? Double.NaN : week[day % 7]).stream().map(Math::round))
        .containsExactly(5L, 5L, 5L, 5L, 5L, 45L, 0L);
  }

  @Test
  void differencesThatChanceExplainsAreNoPattern() {
    assertThat(spread(day -> day % 5 * 4)).containsOnly(10.0);
  }

  private static Collection<Double> spread(IntToDoubleFunction sales) {
    var history =
        new DemandSeries(
            MONDAY.minusDays(28), 1, IntStream.range(0, 28).mapToDouble(sales).toArray());
    var spreader = new ForecastSpreader(Settings.defaults("n", MONDAY), 0, history);
    spreader.put(new ForecastSpan(MONDAY, 7), 70);
    return spreader.byDate(new TreeMap<>()).values();
  }
}
