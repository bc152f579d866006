package io.replan.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;

/**
 * Sends SIGSTOP and SIGCONT. One shell stays open, because starting one for each signal is too slow
 * to catch a transaction.
 */
final class ProcessFreezer implements AutoCloseable {
  private final Process shell = new ProcessBuilder("sh").start();
  private final PrintWriter commands = new PrintWriter(shell.outputWriter(UTF_8), true);
  private final BufferedReader statuses = shell.inputReader(UTF_8);

  ProcessFreezer() throws IOException {}

  void freeze(ProcessHandle process) {
    send("STOP", process);
  }

  void thaw(ProcessHandle process) {
    send("CONT", process);
  }

  @Override
  public void close() {
    shell.destroy();
  }

  private void send(String signal, ProcessHandle process) {
    commands.println("kill -" + signal + " " + process.pid() + "; echo $?");
    try {
      assertThat(statuses.readLine()).isEqualTo("0");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
