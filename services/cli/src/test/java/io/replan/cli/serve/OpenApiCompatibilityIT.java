package io.replan.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.linesOf;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Schema and field names come from Java names, so a rename can break generated clients. */
@ExtendWith(SharedServiceExtension.class)
class OpenApiCompatibilityIT {
  @Test
  void everyReleasedSchemaKeepsItsNameAndFields(ShopService shop) {
    JsonNode schemas = shop.replan.get("/q/openapi?format=json").at("/components/schemas");
    List<String> released = linesOf(getClass().getResource("/openapi-schemas-0.1.0.txt"), UTF_8);

    assertThat(released).isNotEmpty();
    for (String line : released) {
      List<String> names = List.of(line.split(" ", -1));
      assertThat(schemas.path(names.get(0)).path("properties").fieldNames())
          .toIterable()
          .as("The fields of %s", names.get(0))
          .containsAll(names.subList(1, names.size()));
    }
  }
}
