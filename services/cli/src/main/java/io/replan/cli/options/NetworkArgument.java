package io.replan.cli.options;

import io.replan.tables.BadInputException;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Reads the network that a command names. */
public final class NetworkArgument {
  /** For the help of a NETWORK parameter. */
  public static final String DESCRIPTION = "A folder of CSV files, or an .xlsx workbook.";

  private NetworkArgument() {}

  /** Refuses an {@code --out} that would write over the network or among its tables. */
  public static void protect(Path source, @Nullable Path out) {
    try {
      if (out != null
          && Files.exists(source)
          && Files.exists(out)
          && Files.isSameFile(source, out)) {
        throw new BadInputException("--out " + out + " is the network itself. Name another place.");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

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
