package io.replan.cli.options;

import io.replan.tables.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Validates flag values before a long run begins. */
public final class FlagChecks {
  private FlagChecks() {}

  /** Checks an inclusive range. Null, for a flag that was not given, is accepted. */
  public static void checkRange(String flag, @Nullable Number value, long min, long max) {
    if (value != null && !(value.doubleValue() >= min && value.doubleValue() <= max)) {
      throw new BadInputException(
          "%s must be from %s to %s, not %s.".formatted(flag, min, max, value));
    }
  }

  public static void checkPort(String flag, int port) {
    if (port < 0 || port > 65_535) {
      throw new BadInputException(flag + " " + port + " is not a port: use 0 to 65535.");
    }
  }

  public static void checkHtmlFile(String flag, Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
      throw new BadInputException(flag + " writes a web page, so " + file + " must end in .html.");
    }
    if (folder == null
        || !Files.isDirectory(folder)
        || Files.isDirectory(file)
        || !Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new BadInputException(
          flag + " " + file + " cannot be written. Name a file in a folder that you may change.");
    }
  }
}
