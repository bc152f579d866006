package io.replan.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  private static final Path FURNITURE = CommandResult.example("furniture");

  @TempDir Path folder;

  @Test
  void jsonComparesThePoliciesAndIsTheSameForTheSameSeed() throws IOException {
    String flags = "--policy accounting:6 --policy reorder-point --runs 2 --periods 4 --json";

    CommandResult first = simulate(flags);

    JsonNode policies = first.json().path("policies");
    assertThat(policies.findValuesAsText("name")).containsExactly("accounting:6", "reorder-point");
    for (JsonNode policy : policies) {
      assertThat(policy.path("profit").asDouble())
          .isPositive()
          .isLessThan(policy.path("hindsight").asDouble());
      assertThat(policy.path("fillRate").asDouble()).isStrictlyBetween(0.0, 1.0);
      assertThat(policy.path("measures")).hasSize(11);
    }
    assertThat(first.json().at("/anova/profit/groups")).hasSize(2);
    assertThat(simulate(flags + " --threads 1").out()).isEqualTo(first.out());
    assertThat(simulate(flags + " --seed 2").json().path("policies")).isNotEqualTo(policies);
  }

  @Test
  void messyPaperworkCostsNothingUnlessItIsLate() throws IOException {
    String flags =
        "--policy reorder-point --runs 1 --periods 6 --no-hindsight --manual-orders 0.2 --json";

    JsonNode clean = simulate(flags).json();
    JsonNode messy = simulate(flags + " --paperwork messy").json();
    JsonNode late = simulate(flags + " --paperwork messy --report-delay 10").json();

    assertThat(messy.path("paperwork").asText()).isEqualTo("messy");
    assertThat(messy.path("policies"))
        .isEqualTo(clean.path("policies"))
        .isNotEqualTo(late.path("policies"));
    assertThat(simulate("--paperwork tidy").err()).contains("--paperwork must be clean or messy");
    assertThat(simulate("--report-delay 15").err()).contains("--report-delay must be from 0 to 14");
  }

  @Test
  void oneRunGivesTablesAndAPageWithNoIntervals() {
    Path page = folder.resolve("report.html");

    CommandResult run = simulate("--runs 1 --periods 3 --report", page);

    assertThat(run.out())
        .contains("reorder-point", "Profit statement", "Share served")
        .doesNotContain("NaN", "Duncan");
    assertThat(page).content().contains("data-chart", "By item");
  }

  @Test
  void recordedDemandSetsTheRunsAndTheirLength() throws IOException {
    Path demand =
        file(
            """
            run,site,item,date,quantity
            1,Web,Table,2027-01-04,0
            1,Web,Table,2027-01-12,0
            2,Web,Table,2027-01-04,9000
            """);

    JsonNode result = simulate("--policy reorder-point --json --demand", demand).json();

    assertThat(result.path("periods").asInt()).isEqualTo(2);
    assertThat(result.at("/policies/0/runs")).hasSize(2);
    assertThat(result.at("/policies/0/runs/1/fillRate").asDouble()).isLessThan(0.1);
    assertThat(simulate("--runs 3 --demand", demand).err()).contains("holds only 2 runs");
  }

  @Test
  void aFloodThatClosesBothWarehousesStopsSales() throws IOException {
    Path flood =
        file(
            """
            cause,site,from,to,start
            flood,North,,,2027-01-04
            flood,South,,,2027-01-04
            flood,,Works,Web,2027-01-04
            """);

    JsonNode result = simulate("--runs 1 --periods 2 --json --disruptions", flood).json();

    assertThat(result.at("/policies/0/fillRate").asDouble(1)).isZero();
  }

  @Test
  void everyMistakeInTheDisruptionsIsListed() throws IOException {
    Path mistakes =
        file(
            """
            cause,probability,site,from,to,start,end
            a,0.5,Nort,,,2027-01-04,
            a,0.2,,Shop,Works,2027-01-04,
            b,,,Works,,2027-01-09,2027-01-05
            """);

    CommandResult run = simulate("--disruptions", mistakes);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains(
            "row 2",
            "Did you mean \"North\"?",
            "no lane from Shop to Works",
            "another probability",
            "both from and to",
            "before the start");
  }

  @Test
  void aStressTestRanksTheSitesByTheProfitTheirLossCosts() throws IOException {
    JsonNode sites =
        simulate("--stress --policy reorder-point --periods 9 --json").json().path("stress");

    assertThat(sites.findValuesAsText("site"))
        .containsExactlyInAnyOrder("Sawmill", "Importer", "Works", "North", "South");
    assertThat(sites.findValues("profitLost").stream().map(JsonNode::asDouble).toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(sites.at("/0/unitsMissed").asDouble()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --policy acounting:5                   | Did you mean "accounting"?
          --policy accounting:0                  | from 1 to 1000
          --policy accounting:2 --replan-every 3 | would run out
          --runs 0                               | --runs must be from 1
          --periods 99999                        | --periods must be from 1
          --outage 20                            | --outage must be from 0 to 1
          --outage NaN                           | --outage must be from 0 to 1
          --change-cost -1                       | --change-cost must be from 0
          --service-level 95                     | such as 0.95
          --stress --blind                       | makes its own runs
          --stress-periods 3                     | needs --stress
          --report result.csv                    | must end in .html
          --report nowhere/result.html           | cannot be written
          --demand nowhere.csv                   | nowhere.csv
          """)
  void badFlagsAreRefusedWithTheirCause(String flags, String cause) {
    CommandResult run = simulate(flags);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(run.out()).isEmpty();
  }

  private static CommandResult simulate(String flags, Object... more) {
    List<Object> args = new ArrayList<>(List.of("simulate", FURNITURE));
    args.addAll(List.of(flags.split(" ")));
    args.addAll(List.of(more));
    return CommandResult.of(args.toArray());
  }

  private Path file(String csv) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), csv);
  }
}
