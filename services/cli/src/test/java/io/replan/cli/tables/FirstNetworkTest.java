package io.replan.cli.tables;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FirstNetworkTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bakery", "bakery.xlsx"})
  void theTemplateChecksAndPlansAndIsNeverOverwritten(String name) {
    Path network = folder.resolve(name);

    assertThat(CommandResult.of("init", network).status()).isZero();
    assertThat(CommandResult.of("check", network).out())
        .startsWith("bakery is ready to plan")
        .contains("0 warnings");
    assertThat(CommandResult.of("plan", network).out()).contains("Flour from Mill to Depot");
    assertThat(CommandResult.of("init", network).err()).contains("nothing was written");
    assertThat(CommandResult.of("plan", network, "--out", network).err())
        .contains("is the network itself");
  }

  @Test
  void checkListsProblemsForPeopleProgramsAndSpreadsheets() throws IOException {
    Path network = folder.resolve("bakery");
    Path report = folder.resolve("problems.csv");
    CommandResult.of("init", network);
    Files.writeString(
        network.resolve("lanes.csv"), "from,to,lead_days\nMill,Dpot,3\nDepot,Shop,soon\n");

    CommandResult check = CommandResult.of("check", network, "--out", report);

    assertThat(check.status()).isEqualTo(2);
    assertThat(check.out()).contains("lanes.csv, row 2, column \"to\"", "2 problems");
    assertThat(Files.readAllLines(report))
        .hasSize(3)
        .last()
        .asString()
        .startsWith("problem,lanes.csv,3,lead_days,");
    assertThat(CommandResult.of("check", network, "--json").json().findValuesAsText("column"))
        .containsExactly("to", "lead_days");
    assertThat(CommandResult.of("plan", network))
        .extracting(CommandResult::status, CommandResult::out)
        .containsExactly(2, "");
  }
}
