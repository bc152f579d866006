package io.replan.cli.events;

import io.replan.tables.BadInputException;
import io.replan.wire.BadEventException;
import io.replan.wire.EventFileReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The file of events that a command names, or standard input. */
record EventsArgument(Path file) {
  static final String DESCRIPTION = "Events as JSON lines or a JSON array; - is standard input.";

  EventsArgument {
    if (!isStandardInput(file) && (!Files.isReadable(file) || Files.isDirectory(file))) {
      throw new BadInputException(file + ": there is no such file, or it cannot be read.");
    }
  }

  void forEach(Consumer<EventFileReader.Entry> visitor) {
    try (InputStream input = isStandardInput(file) ? System.in : Files.newInputStream(file)) {
      EventFileReader.forEach(input, visitor);
    } catch (BadEventException e) {
      throw new BadInputException(name() + ", " + e.getMessage(), e);
    } catch (IOException e) {
      throw new BadInputException(name() + " cannot be read: " + e.getMessage(), e);
    }
  }

  private String name() {
    return isStandardInput(file) ? "standard input" : file.toString();
  }

  /** Prefixes an error message with the entry's file and line. */
  String at(EventFileReader.Entry entry, String cause) {
    return name() + ", line " + entry.line() + ": " + cause;
  }

  private static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }
}
