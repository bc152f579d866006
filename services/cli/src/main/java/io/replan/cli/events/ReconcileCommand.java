package io.replan.cli.events;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.replan.cli.options.NetworkArgument;
import io.replan.core.network.SpellingSuggestion;
import io.replan.engine.NetworkView;
import io.replan.engine.NetworkViews;
import io.replan.engine.Reconciliation;
import io.replan.engine.ReconciliationReport;
import io.replan.engine.Sender;
import io.replan.schemas.Topic;
import io.replan.tables.BadInputException;
import io.replan.tables.ErpExportReader;
import io.replan.tables.SpreadsheetWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code replan reconcile}. */
@Command(
    name = "reconcile",
    description =
        "Compares the ERP's export of stock, orders, shipments and customer orders with a running service. Exit status 2 means that the export has a problem.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  replan reconcile examples/two-dc",
      "  replan reconcile export --network two-dc --as-of 2027-01-04T22:00 --apply"
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class ReconcileCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "NETWORK",
      description =
          "The export. " + NetworkArgument.DESCRIPTION + " A table that it lacks is not compared.")
  Path source;

  @Option(
      names = "--network",
      paramLabel = "NAME",
      description =
          "The network to compare with (the export's name setting, or its folder's or file's name).")
  @Nullable String network;

  @Option(
      names = "--as-of",
      paramLabel = "TIME",
      description =
          "When the export was made (now). Without an offset, in the network's time zone.")
  @Nullable String asOf;

  @Option(names = "--apply", description = "Send the events that remove the differences.")
  boolean apply;

  @Option(names = "--json", description = "Print only JSON.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "TARGET",
      description = "Also write the list to an .xlsx or .csv file, or into a folder.")
  @Nullable Path out;

  @Mixin KafkaOptions kafka = new KafkaOptions();

  @Override
  public Integer call() throws InterruptedException {
    NetworkArgument.protect(source, out);
    ErpExportReader reader = ErpExportReader.read(source);
    String name = Objects.requireNonNullElse(network, reader.networkName());
    ReconciliationReport report;
    if (reader.export().isEmpty()) {
      report = write(Reconciliation.unreadable(name, reader).report(false));
    } else {
      ClusterConnection cluster = kafka.reach(Topic.INPUTS);
      Reconciliation result = Reconciliation.of(reader, view(cluster, name), asOf, Instant.now());
      // The file comes first, so that nothing is sent if its list cannot be kept.
      write(result.report(false));
      if (apply) {
        try (Sender sender = cluster.sender()) {
          cluster.confirm(sender.send(name, result.events()));
        }
      }
      report = result.report(apply);
    }
    spec.commandLine()
        .getOut()
        .println(
            json
                ? new ObjectMapper().valueToTree(report).toPrettyString()
                : ReconciliationOutput.text(report, reader.findings()));
    return report.ok() ? ExitCode.OK : ExitCode.USAGE;
  }

  private ReconciliationReport write(ReconciliationReport report) {
    if (out != null) {
      SpreadsheetWriter.write(List.of(ReconciliationOutput.sheet(report)), out);
    }
    return report;
  }

  private static NetworkView view(ClusterConnection cluster, String name)
      throws InterruptedException {
    NetworkViews views = NetworkViews.readCommitted(cluster.client(), cluster.prefix());
    return views
        .find(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The service has no network \"%s\".%s Publish it, or give --network."
                        .formatted(name, SpellingSuggestion.didYouMean(name, views.names()))));
  }
}
