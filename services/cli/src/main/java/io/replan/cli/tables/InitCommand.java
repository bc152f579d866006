package io.replan.cli.tables;

import io.replan.tables.BadInputException;
import io.replan.tables.NetworkTemplate;
import io.replan.tables.SpreadsheetWriter;
import io.replan.tables.files.Export;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code replan init}. */
@Command(
    name = "init",
    description =
        "Writes a small working network to fill with your own data, with a note on each column.",
    footer = {"%nExamples:", "  replan init my-network", "  replan init my-network.xlsx"})
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class InitCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A folder, or a workbook if it ends in .xlsx.")
  Path target;

  @Override
  public void run() {
    if (target.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new BadInputException(
          "A network has several tables. Name a folder or an .xlsx workbook.");
    }
    List<Export> template = NetworkTemplate.exports();
    Optional<Path> taken =
        SpreadsheetWriter.filesOf(template, target).stream().filter(Files::exists).findFirst();
    if (taken.isPresent()) {
      throw new BadInputException(
          taken.get() + " exists, so nothing was written. Name a new folder or workbook.");
    }
    SpreadsheetWriter.write(template, target);
    spec.commandLine()
        .getOut()
        .println(
            "Wrote "
                + target
                + ". Its notes table explains each column. Edit it, then run \"replan check\" and \"replan plan\" on it.");
  }
}
