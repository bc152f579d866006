package io.replan.cli.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.cli.CommandResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkerCommandTest {
  @ParameterizedTest
  @CsvSource({
    "worker, --solver-threads, 0",
    "worker, --port, 70000",
    "worker, --topic-prefix, north/east",
    "serve, --topic-prefix, north/east",
    "serve, --solver-threads, -1",
    "serve, --partitions, 0",
    "serve, --replication, 0"
  })
  void aValueThatCannotWorkIsRefusedBeforeAnythingStarts(
      String command, String flag, String value) {
    CommandResult refused = CommandResult.of(command, flag, value);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(flag, value);
  }
}
