package io.replan.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.replan.broker.LoopbackPorts;
import io.replan.cli.Replan;
import io.replan.wire.ClientSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each of these is refused before a broker or Quarkus is started. */
class ServeCommandTest {
  private final StringWriter errors = new StringWriter();

  @TempDir Path folder;

  @Test
  void refusesToListenBeyondLoopback() {
    assertThat(serve("--host 0.0.0.0 --port 0 --kafka-port 0")).isEqualTo(2);
    assertThat(errors.toString()).contains("0.0.0.0", "no authentication");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void namesABusyPortAndTheFlagThatChangesIt() throws IOException {
    try (ServerSocket busy = silentServer()) {
      int port = busy.getLocalPort();
      assertThat(serve("--kafka-port 0 --port " + port)).isEqualTo(1);
      assertThat(serve("--port 0 --kafka-port " + port)).isEqualTo(1);
      assertThat(errors.toString()).contains("port " + port, "with --port", "with --kafka-port");
    }
  }

  @Test
  void refusesADataFolderThatIsInUse() throws IOException {
    try (DataFolder held = DataFolder.lock(folder)) {
      assertThat(serve("--port 0 --kafka-port 0")).isEqualTo(1);
      assertThat(errors.toString()).contains("Another Replan", folder.toString());
      assertThat(held.broker()).doesNotExist();
    }
  }

  @Test
  void refusesAClusterAddressWithoutAPort() {
    assertThat(serve("--port 0 --kafka localhost")).isEqualTo(2);
    assertThat(errors.toString()).contains("--kafka \"localhost\"", "host:port");
  }

  @Test
  void saysWhenNoBrokerAnswers() throws IOException {
    try (ServerSocket silent = silentServer()) {
      String hosts = LoopbackPorts.LOOPBACK + ":" + silent.getLocalPort();
      assertThatThrownBy(
              () -> KafkaClusterInfo.ask(ClientSettings.of(hosts), Duration.ofMillis(200)))
          .hasMessageContaining("No Kafka broker answered at " + hosts);
    }
  }

  private int serve(String flags) {
    Stream<String> args =
        Stream.concat(
            Stream.of("serve", "--data-dir", folder.toString()), Stream.of(flags.split(" ")));
    return Replan.commandLine()
        .setErr(new PrintWriter(errors, true))
        .execute(args.toArray(String[]::new));
  }

  private static ServerSocket silentServer() throws IOException {
    return new ServerSocket(0, 1, InetAddress.getAllByName(LoopbackPorts.LOOPBACK)[0]);
  }
}
