package io.replan.cli.serve;

import io.replan.cli.options.NetworkArgument;
import io.replan.core.desk.Clockwork;
import io.replan.engine.EngineSettings;
import io.replan.schemas.SchemaVersions;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code replan serve}. */
@Command(name = "serve", description = "Runs the service until it is stopped.", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ServeCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--network",
      paramLabel = "NETWORK",
      description = "A folder or workbook to publish, if it has changed since the last start.")
  @Nullable Path network;

  @Option(
      names = "--clock",
      paramLabel = "wall|events",
      description = "What moves time: this machine's clock (the default), or clock events.")
  Clockwork clock = Clockwork.WALL;

  @Mixin ServiceOptions options = new ServiceOptions();

  @Override
  public Integer call() throws InterruptedException {
    StartupNetworkPublisher served =
        network == null
            ? null
            : new StartupNetworkPublisher(network, NetworkArgument.read(network, spec));
    try (RunningService service = RunningService.start(options, clock, /* logSolves= */ true)) {
      warnOfOmittedFields(service.engine().settings());
      service.awaitReady();
      if (served != null) {
        served.publishIfChanged(service, this::warn);
      }
      spec.commandLine().getErr().println("Kafka is at " + service.hosts() + ". Ctrl-C stops.");
      spec.commandLine().getOut().println("Replan is ready at " + service.address());
      service.awaitStop();
    }
    return 0;
  }

  private void warnOfOmittedFields(EngineSettings settings) {
    List<String> omitted = settings.format().omittedFields();
    if (!omitted.isEmpty()) {
      warn(
          "The topics are written in schema version %s, which leaves out %s. Once all consumers are upgraded, add --schema-version %s."
              .formatted(
                  settings.schemaVersion(), String.join(", ", omitted), SchemaVersions.latest()));
    }
  }

  private void warn(String message) {
    spec.commandLine().getErr().println("Warning: " + message);
  }
}
