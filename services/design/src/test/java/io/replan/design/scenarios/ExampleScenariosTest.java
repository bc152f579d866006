package io.replan.design.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.network.Network;
import io.replan.design.steady.DemandCoverageCheck;
import io.replan.design.steady.MarketDemand;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
import io.replan.tables.overlay.ScenarioOverlay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExampleScenariosTest {
  @Test
  void theTenScenariosOfHubAndSpokeReadCleanlyAndReachEveryMarket() throws IOException {
    Path example = Path.of(System.getProperty("replan.root"), "examples", "hub-and-spoke");
    Reading base = NetworkReader.read(example);
    List<String> warnings = new ArrayList<>();
    try (Stream<Path> scenarios = Files.list(example.resolve("scenarios"))) {
      List<Network> networks =
          scenarios
              .map(scenario -> ScenarioOverlay.read(scenario, base.tables(), warnings::add))
              .toList();
      assertThat(networks.stream().map(Network::data).distinct().count()).isEqualTo(10);
      assertThat(
              networks.stream()
                  .flatMap(
                      network ->
                          DemandCoverageCheck.unreached(network, MarketDemand.in(network))
                              .stream()))
          .isEmpty();
    }
    assertThat(warnings).isEmpty();
  }
}
