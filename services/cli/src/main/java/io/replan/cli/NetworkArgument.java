package io.replan.cli;

import io.replan.tables.BadInputException;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;

/** Reads the network that a command names. */
public final class NetworkArgument {
  /** For the help of a NETWORK parameter. */
  public static final String DESCRIPTION = "A folder of CSV files, or an .xlsx workbook.";

  private NetworkArgument() {}

  /** Prints the warnings to standard error. Problems end the command with exit status 2. */
  public static Reading read(Path source, CommandSpec command) {
    Reading reading = NetworkReader.read(source);
    if (!reading.problems().isEmpty()) {
      throw BadInputException.listing(reading.findings());
    }
    reading
        .warnings()
        .forEach(warning -> command.commandLine().getErr().println("Warning: " + warning));
    return reading;
  }
}
