package io.replan.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.replan.tables.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientSettingsTest {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"a\" password=\"s3cret\";";

  @TempDir Path folder;

  @Test
  void theFlagWinsOverTheEnvironmentAndThatOverTheFile() throws IOException {
    Path file =
        file(
            (char) 0xFEFF
                + "bootstrap.servers=file:1\r\nsecurity.protocol=SSL\r\nacks=all\r\nsasl.jaas.config="
                + LOGIN
                + "\r\nbasic.auth.user.info=a:s3cret");
    var environment =
        Map.of(
            "REPLAN_KAFKA_SECURITY_PROTOCOL",
            "SASL_SSL",
            "REPLAN_KAFKA_BOOTSTRAP_SERVERS",
            "variable:1",
            "HOME",
            "/");

    ClientSettings settings = ClientSettings.load("flag:1", file, environment);

    assertThat(settings.kafka())
        .isEqualTo(
            Map.of(
                "bootstrap.servers",
                "flag:1",
                "security.protocol",
                "SASL_SSL",
                "sasl.jaas.config",
                LOGIN));
    assertThat(settings.toString()).contains("sasl.jaas.config").doesNotContain("s3cret");
    assertThat(settings.registry()).isEmpty();
    assertThat(ClientSettings.load(null, file, environment).hosts()).isEqualTo("variable:1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      acks=1                                       | acks must be all
      group.id=s3cret                              | Replan sets group.id itself
      sasl.jaas.config=M required password=a s3cret; | sasl.jaas.config must be like
      schema.registry.url=a:s3cret@registry        | schema.registry.url must be like
      "s3cret";                                    | each line must be name=value
      """)
  void aMistakeIsNamedWithoutItsValue(String line, String expected) throws IOException {
    Path file = file(line);

    assertThatThrownBy(() -> ClientSettings.load(null, file, Map.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(expected)
        .satisfies(
            failure -> assertThat(failure + " " + failure.getCause()).doesNotContain("s3cret"));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("kafka.properties"), text);
  }
}
