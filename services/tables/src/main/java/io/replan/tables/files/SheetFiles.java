package io.replan.tables.files;

import io.replan.tables.Findings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds and reads the sheets of a folder, a workbook or a single file. */
public final class SheetFiles {
  private static final Pattern TEXT = Pattern.compile("(?i).*\\.(csv|tsv|txt)");

  private SheetFiles() {}

  /** The folder's or file's name, without a file's ending. */
  public static String nameOf(Path path) {
    String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
    return Files.isDirectory(path) ? name : name.replaceFirst("\\.\\w+$", "");
  }

  /** The sheets at a path. Those whose name is not wanted are listed without being read. */
  public static List<Sheet> read(Path source, Predicate<String> wanted, Findings findings) {
    if (!Files.isDirectory(source)) {
      return file(source, source.toString(), wanted, findings);
    }
    try (Stream<Path> files = Files.list(source)) {
      List<Sheet> sheets = new ArrayList<>();
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        if (TEXT.matcher(name).matches() && !name.startsWith(".") && !name.startsWith("~$")) {
          sheets.addAll(file(file, name, wanted, findings));
        }
      }
      return sheets;
    } catch (IOException | UncheckedIOException e) {
      findings.problem(source.toString(), 0, "", "this folder cannot be read.");
      return List.of();
    }
  }

  private static List<Sheet> file(
      Path path, String file, Predicate<String> wanted, Findings findings) {
    if (!Files.exists(path)) {
      findings.problem(file, 0, "", "there is no such folder or file.");
      return List.of();
    }
    String name = nameOf(path);
    if (!wanted.test(name)) {
      return List.of(new Sheet(name, file, ',', List.of()));
    }
    try {
      String text = Encoding.decode(Files.readAllBytes(path), file, findings);
      return List.of(Csv.parse(name, file, text, findings));
    } catch (IOException e) {
      findings.problem(file, 0, "", "this file cannot be read.");
      return List.of();
    }
  }
}
