package io.replan.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.replan.broker.EmbeddedBroker;
import io.replan.broker.LoopbackPorts;
import io.replan.cli.ConsoleLogging;
import io.replan.cli.ReplanProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A broker in a process of its own, which can be killed and started again on its data. */
final class BrokerProcess implements AutoCloseable {
  private static final String STARTED = "The broker has started";

  private final Path folder;
  private final int port = LoopbackPorts.free();
  private Process process;

  BrokerProcess(Path folder) throws IOException {
    this.folder = folder;
    start();
  }

  /** Ends with its standard input, so that it cannot outlive the test. */
  public static void main(String... args) throws IOException {
    ConsoleLogging.quiet();
    EmbeddedBroker.start(Path.of(args[0]), Integer.parseInt(args[1]));
    System.out.println(STARTED);
    System.in.readAllBytes();
    Runtime.getRuntime().halt(0);
  }

  String hosts() {
    return LoopbackPorts.LOOPBACK + ":" + port;
  }

  void start() throws IOException {
    Path log = Files.createTempFile(folder, "broker", ".log");
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.util.logging.manager=org.jboss.logmanager.LogManager",
                "-cp",
                System.getProperty("java.class.path"),
                BrokerProcess.class.getName(),
                folder.resolve("kafka").toString(),
                Integer.toString(port))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    await()
        .atMost(ReplanProcess.PATIENCE)
        .until(() -> Files.readString(log).contains(STARTED) || !process.isAlive());
    assertThat(process.isAlive()).withFailMessage(Files.readString(log)).isTrue();
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
