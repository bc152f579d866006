package io.replan.cli.design;

import static io.replan.cli.CommandResult.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandsTest {
  @TempDir Path folder;

  @Test
  void theWarehouseStudyPrintsJsonAndWritesAPageWithAMap() throws IOException {
    Path page = folder.resolve("sites.html");
    JsonNode answer =
        CommandResult.of(
                "design", "warehouses", example("resin-depots"), "--json", "--report", page)
            .json();

    assertThat(answer.get("bound").asDouble())
        .isCloseTo(answer.get("cost").asDouble(), within(1.0));
    List<String> origins = answer.get("flows").findValuesAsText("from");
    assertThat(answer.get("open"))
        .hasSizeBetween(1, 7)
        .allMatch(site -> origins.contains(site.asText()));
    assertThat(answer.get("byCount").get(answer.get("open").size()).get("open"))
        .isEqualTo(answer.get("open"));
    assertThat(Files.readString(page))
        .contains("<svg class=\"map\"", "closes above", "Storage to build");
  }

  @Test
  void thePositioningStudyBeatsTodaysFlowsForAllItemsInOneRun() throws IOException {
    Object[] command = {
      "design",
      "positioning",
      example("kitchen-supplies"),
      "--today",
      example("kitchen-supplies-today.csv"),
      "--json"
    };
    JsonNode answer = CommandResult.of(command).json();

    assertThat(answer.get("cost").asDouble())
        .isLessThan(answer.at("/today/cost").asDouble())
        .isLessThanOrEqualTo(1.0001 * answer.get("bound").asDouble());
    assertThat(answer.get("items")).hasSize(3);
    assertThat(CommandResult.of(Arrays.copyOf(command, 5)).out())
        .contains("over today's flows", "Segment");
  }

  @Test
  void aFlowOnALaneThatDoesNotExistIsRefused() throws IOException {
    Path flows =
        Files.writeString(
            folder.resolve("today.csv"), "from,to,item,quantity\nWaco,Boston,pans,5\n");
    CommandResult refused =
        CommandResult.of("design", "positioning", example("kitchen-supplies"), "--today", flows);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("row 2", "no lane for pans from Waco to Boston");
  }

  @Test
  void compareSetsAScenarioBesideItsNetwork() throws IOException {
    Path dearer = Files.createDirectory(folder.resolve("dearer <freight>"));
    Files.writeString(dearer.resolve("lanes.csv"), "action,unit_cost\nscale,1.5\n");
    Path page = folder.resolve("scenarios.html");

    JsonNode answer =
        CommandResult.of(
                "compare",
                example("resin-depots"),
                dearer,
                "--runs",
                2,
                "--periods",
                2,
                "--json",
                "--report",
                page)
            .json();

    assertThat(answer.get("scenarios").findValuesAsText("name"))
        .containsExactly("resin-depots", "dearer <freight>");
    assertThat(answer.at("/scenarios/1/costDifference").asDouble()).isPositive();
    assertThat(Files.readString(page))
        .contains("dearer &lt;freight&gt;")
        .doesNotContain("<freight>");
  }
}
