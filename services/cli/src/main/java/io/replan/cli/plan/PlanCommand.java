package io.replan.cli.plan;

import io.replan.cli.options.NetworkArgument;
import io.replan.core.network.Network;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Solver;
import io.replan.optimizer.Optimizer;
import io.replan.optimizer.SolveReport;
import io.replan.tables.SpreadsheetWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code replan plan}. */
@Command(
    name = "plan",
    description =
        "Makes one plan from the network's start, without Kafka, and prints its profit, the orders to release now and its alerts.",
    footer = {
      "%nExamples:",
      "  replan plan examples/furniture --out plan.xlsx",
      "  replan plan examples/three-echelon --horizon 20 --json"
    })
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class PlanCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "NETWORK", description = NetworkArgument.DESCRIPTION)
  Path source;

  @Mixin PlanOptionFlags flags = new PlanOptionFlags();

  @Option(names = "--json", description = "Print only JSON, with every order and alert.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "TARGET",
      description =
          "Also write the whole plan to an .xlsx workbook or a folder of CSV files. A .csv file takes the orders alone.")
  @Nullable Path out;

  @Option(
      names = "--verbose",
      description =
          "Also print, on standard error, the time and objective of each phase of the solve, and why it stopped.")
  boolean verbose;

  @Override
  public void run() {
    NetworkArgument.protect(source, out);
    Network network = NetworkArgument.read(source, spec).network();
    Optimizer optimizer = new Optimizer();
    Solver solver =
        problem -> {
          SolveReport report = optimizer.solveWithReport(problem);
          if (verbose) {
            spec.commandLine().getErr().println(SolveReportText.of(report));
          }
          return report.plan();
        };
    InitialPlan plan = InitialPlan.of(network, flags.over(PlanOptions.of(network)), solver);
    PrintWriter printer = spec.commandLine().getOut();
    printer.println(
        json ? PlanJson.of(plan).toPrettyString() : PlanSummary.of(plan).text().stripTrailing());
    if (out != null) {
      SpreadsheetWriter.write(PlanSheets.of(plan), out);
      spec.commandLine().getErr().println("Wrote " + out + ".");
    }
  }
}
