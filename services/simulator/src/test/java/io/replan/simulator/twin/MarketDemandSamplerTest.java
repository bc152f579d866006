package io.replan.simulator.twin;

import static io.replan.simulator.SimulationTestNetworks.START;
import static io.replan.simulator.SimulationTestNetworks.chairs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.replan.core.network.Item;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarketDemandSamplerTest {

  @ParameterizedTest
  @CsvSource({
    "normal, 100, 20, 20",
    "lognormal, 100, 60, 60",
    "poisson, 9, 0, 3",
    "normal, 0.2, 0, 0.4"
  })
  void drawsAreWholeAndHaveTheMarketsMeanAndSpread(
      String distribution, double mean, double sd, double spread) {
    Network network =
        chairs(
            "markets site,item,mean,sd,distribution Town,Chair,%s,%s,%s"
                .formatted(mean, sd, distribution));
    Market market = network.markets().get(0);
    Item item = network.item(market.position().item());
    CommonRandomNumbers randomNumbers = new CommonRandomNumbers(7);
    double[] draws =
        START
            .datesUntil(START.plusDays(40_000))
            .mapToDouble(
                day -> MarketDemandSampler.draw(market, item, mean, randomNumbers.of("test", day)))
            .toArray();

    double average = Arrays.stream(draws).average().orElseThrow();
    double variance = Arrays.stream(draws).map(x -> Math.pow(x - average, 2)).sum() / draws.length;
    assertThat(Arrays.stream(draws).filter(x -> x < 0 || x != Math.rint(x))).isEmpty();
    assertThat(average).isCloseTo(mean, withinPercentage(3));
    assertThat(Math.sqrt(variance)).isCloseTo(spread, withinPercentage(3));
  }
}
