package io.replan.cli;

import io.quarkus.bootstrap.logging.InitialConfigurator;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jboss.logmanager.formatters.PatternFormatter;
import org.jboss.logmanager.handlers.ConsoleHandler;

/** Configures logging for the commands: only warnings and errors, on standard error. */
public final class ConsoleLogging {
  /**
   * Strong references, because java.util.logging drops an unreferenced logger along with its level.
   */
  private static final List<Logger> KAFKA_LOGS =
      Stream.of("kafka", "state.change.logger", "org.apache.kafka").map(Logger::getLogger).toList();

  private ConsoleLogging() {}

  /**
   * Installs the console handler. Otherwise Quarkus queues all log records until it boots, and a
   * command that never boots it prints them at exit.
   */
  public static void quiet() {
    Logger.getLogger("").setLevel(Level.WARNING);
    KAFKA_LOGS.forEach(log -> log.setLevel(Level.SEVERE));
    var format = new PatternFormatter("%d{HH:mm:ss} %-5p %c{1}: %s%e%n");
    var console = new ConsoleHandler(ConsoleHandler.Target.SYSTEM_ERR, format);
    InitialConfigurator.DELAYED_HANDLER.setHandlers(new Handler[] {console});
  }
}
