package io.replan.wire;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.replan.schemas.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks that the AsyncAPI document, the schemas' docs and the manual match the code. */
class EventContractTest {
  private static final Path SCHEMAS = SampleMessages.ROOT.resolve("schemas");

  private final JsonNode api;

  EventContractTest() throws IOException {
    api = new YAMLMapper().readTree(SCHEMAS.resolve("asyncapi.yaml").toFile());
  }

  @ParameterizedTest
  @EnumSource
  void aTopicIsDescribedWithItsDirectionAndSchema(Topic topic) throws IOException {
    String action = Topic.INPUTS.contains(topic) ? "receive" : "send";
    JsonNode operation = api.at("/operations/" + action + "-" + topic.shortName());
    JsonNode channel = follow(operation.get("channel"));
    String file = messageOf(topic).at("/payload/schema/$ref").asText();

    assertThat(operation.get("action").asText()).isEqualTo(action);
    assertThat(channel.get("address").asText()).isEqualTo(topic.under("{prefix}"));
    assertThat(
            SchemaNormalization.toParsingForm(
                new Schema.Parser().parse(SCHEMAS.resolve(file).toFile())))
        .isEqualTo(SchemaNormalization.toParsingForm(topic.schema()));
  }

  @Test
  void nothingElseIsDescribed() {
    assertThat(api.get("channels")).hasSize(Topic.values().length);
    assertThat(api.get("operations")).hasSize(Topic.values().length);
  }

  @Test
  void theHeadersAreAsDescribed() {
    Set<String> types = new HashSet<>();
    for (OutgoingRecord message : SampleMessages.outputs()) {
      JsonNode described = follow(messageOf(message.topic()).get("headers"));
      Map<String, String> headers = WireFormat.standard("replan").headers(message);

      assertThat(headers.keySet())
          .containsAll(texts(described.get("required")))
          .allMatch(described.get("properties")::has);
      types.add(headers.get("ce_type"));
    }
    assertThat(types)
        .isEqualTo(texts(api.at("/components/schemas/CloudEvent/properties/ce_type/enum")));
  }

  @ParameterizedTest
  @EnumSource
  void anEventTypeIsNamedInItsSchemaAndInTheManual(EventType type) {
    assertThat(type.topic().schema().getField("type").doc()).contains(type.keyword());
    assertThat(SampleMessages.ROOT.resolve("docs/events.md"))
        .content()
        .contains("`" + type.keyword() + "`");
  }

  private JsonNode messageOf(Topic topic) {
    return follow(api.at("/channels/" + topic.shortName() + "/messages").elements().next());
  }

  private JsonNode follow(JsonNode reference) {
    return api.requiredAt(reference.get("$ref").asText().substring(1));
  }

  private static Set<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).collect(toSet());
  }
}
