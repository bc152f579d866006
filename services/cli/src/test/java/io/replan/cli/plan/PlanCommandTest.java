package io.replan.cli.plan;

import static io.replan.cli.CommandResult.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.CommandResult;
import io.replan.core.network.Network;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Solver;
import io.replan.optimizer.Optimizer;
import io.replan.tables.NetworkReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCommandTest {
  @Test
  void twoDcGivesItsReferenceValue() throws IOException {
    JsonNode plan = CommandResult.of("plan", example("two-dc"), "--json").json();

    assertThat(plan.get("objective").asDouble()).isCloseTo(41_512.19, within(0.01));
    assertThat(plan.get("bound").asDouble())
        .isGreaterThanOrEqualTo(plan.get("objective").asDouble() - 1e-6);
    assertThat(plan.get("orders").findValues("quantity"))
        .extracting(JsonNode::asInt)
        .contains(147, 255, 296, 43, 239, 246);
  }

  @Test
  void verboseExplainsTheSolveAndLeavesTheJsonAlone() throws IOException {
    CommandResult plan = CommandResult.of("plan", example("two-dc"), "--json", "--verbose");

    assertThat(plan.err())
        .contains("stopped because the plan is within the gap")
        .containsPattern("relax +[0-9.]+ +41,512.19");
    assertThat(plan.json().get("objective").asDouble()).isCloseTo(41_512.19, within(0.01));
    assertThat(CommandResult.of("plan", example("two-dc")).err()).doesNotContain("relax");
  }

  @Test
  void flagsTakeThePlaceOfSettings() throws IOException {
    JsonNode plan =
        CommandResult.of(
                "plan",
                example("three-echelon"),
                "--objective",
                "accounting",
                "--horizon",
                10,
                "--json")
            .json();

    assertThat(plan.get("objective").asDouble()).isBetween(227_845.43 * 0.999, 227_845.44);
  }

  @ParameterizedTest
  @CsvSource({
    "--horizon,0,the least is 1",
    "--horizon,5000,the most is 1000",
    "--gap,NaN,not a number",
    "--time-limit,-1,too small",
    "--objective,acounting,Did you mean"
  })
  void aFlagThatCannotWorkIsRefused(String flag, String value, String cause) {
    CommandResult plan = CommandResult.of("plan", example("two-dc"), flag, value);

    assertThat(plan.status()).isEqualTo(2);
    assertThat(plan.err()).startsWith(flag).contains(cause);
  }

  @Test
  void theSheetsHoldEveryOrder(@TempDir Path folder) throws IOException {
    JsonNode plan = CommandResult.of("plan", example("two-dc"), "--json", "--out", folder).json();

    assertThat(
            Files.readAllLines(folder.resolve("orders.csv")).stream()
                .skip(1)
                .map(line -> line.substring(0, line.indexOf(','))))
        .containsExactlyInAnyOrderElementsOf(plan.get("orders").findValuesAsText("id"));
    assertThat(folder.resolve("statement.csv")).content().contains("objective,41512.19");
  }

  @Test
  void runningOutOfTimeIsAFailureWithItsCause() {
    Network network = NetworkReader.read(example("furniture")).network();
    PlanOptions noTime = PlanOptions.of(network).withTimeLimit(0);

    assertThatThrownBy(() -> InitialPlan.of(network, noTime, new Optimizer()))
        .hasMessageStartingWith("There is no plan: time ran out");
  }

  @Test
  void aFailedSolveIsAFailureAndNotAnEmptyPlan() {
    Network network = NetworkReader.read(example("two-dc")).network();
    Solver broken =
        problem -> {
          throw new IllegalStateException("out of memory");
        };

    assertThatThrownBy(() -> InitialPlan.of(network, PlanOptions.of(network), broken))
        .hasMessageContainingAll("There is no plan", "out of memory");
  }
}
