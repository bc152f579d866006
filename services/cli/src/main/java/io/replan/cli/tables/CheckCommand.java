package io.replan.cli.tables;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.cli.options.NetworkArgument;
import io.replan.core.network.Network;
import io.replan.report.NumberFormats;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
import io.replan.tables.SpreadsheetWriter;
import io.replan.tables.validation.ValidationIssue;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code replan check}. */
@Command(
    name = "check",
    description =
        "Lists every problem and doubt in a network's tables, by file, row and column. Exit status 2 means that there is a problem.",
    footer = {"%nExample:", "  replan check examples/furniture"})
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "NETWORK", description = NetworkArgument.DESCRIPTION)
  Path network;

  @Option(names = "--json", description = "Print only JSON: ok, problems and warnings.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "TARGET",
      description = "Also write the list to an .xlsx or .csv file, or into a folder.")
  @Nullable Path out;

  @Override
  public Integer call() {
    NetworkArgument.protect(network, out);
    Reading reading = NetworkReader.read(network);
    PrintWriter printer = spec.commandLine().getOut();
    if (json) {
      printer.println(json(reading).toPrettyString());
    } else {
      reading.problems().forEach(printer::println);
      reading.warnings().forEach(warning -> printer.println("Warning: " + warning));
      printer.println(verdict(reading));
    }
    if (out != null) {
      SpreadsheetWriter.write(List.of(reading.exportFindings()), out);
    }
    return reading.problems().isEmpty() ? ExitCode.OK : ExitCode.USAGE;
  }

  private static String verdict(Reading reading) {
    String warnings = NumberFormats.count(reading.warnings().size(), "warning");
    if (!reading.problems().isEmpty()) {
      return NumberFormats.count(reading.problems().size(), "problem") + ", " + warnings + ".";
    }
    Network read = reading.network();
    return "%s is ready to plan: %s, %s, %s and %s, over %s from %s. %s."
        .formatted(
            read.name(),
            NumberFormats.count(read.sites().size(), "site"),
            NumberFormats.count(read.items().size(), "item"),
            NumberFormats.count(read.lanes().size(), "lane"),
            NumberFormats.count(read.markets().size(), "market"),
            NumberFormats.count(read.horizon(), "period"),
            read.settings().start(),
            warnings);
  }

  private static ObjectNode json(Reading reading) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("ok", reading.problems().isEmpty());
    list(reading.problems(), json.putArray("problems"));
    list(reading.warnings(), json.putArray("warnings"));
    return json;
  }

  private static void list(List<ValidationIssue> findings, ArrayNode array) {
    for (ValidationIssue finding : findings) {
      array
          .addObject()
          .put("file", finding.file())
          .put("row", finding.row() > 0 ? Integer.valueOf(finding.row()) : null)
          .put("column", finding.column().isEmpty() ? null : finding.column())
          .put("message", finding.message());
    }
  }
}
