package io.replan.cli.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Causes that are easily mistaken, replayed from files. */
class ReplayedCausesTest {
  @Test
  void aWeekendClosureIsNotBlamedOnTheLane() throws IOException {
    assertThat(new ReplayedCase("causes/closure-blamed-on-lane").run().alerts("stockout"))
        .singleElement()
        .asString()
        .contains("DC is closed on Saturday 9 Jan")
        .doesNotContain("lane");
  }

  @Test
  void aCountThatOvertakesASaleOnlyConfirmsIt() throws IOException {
    var run = new ReplayedCase("causes/count-overtakes-sale").run();

    assertThat(
            run.orders()
                .filter(order -> order.get("revision").asInt() == 2)
                .map(order -> order.at("/cause/kind").asText()))
        .contains("sales")
        .doesNotContain("stock");
  }
}
