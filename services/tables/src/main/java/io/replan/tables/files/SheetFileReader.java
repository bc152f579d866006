package io.replan.tables.files;

import io.replan.tables.validation.ValidationIssues;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;

/** Finds and reads the sheets of a folder, a workbook or a single CSV file. */
public final class SheetFileReader {
  private static final Pattern TEXT = Pattern.compile("(?i).*\\.(csv|tsv|txt)");
  private static final Pattern WORKBOOK = Pattern.compile("(?i).*\\.(xls[xmb]?|ods)");
  private static final Pattern HIDDEN = Pattern.compile("(\\.|~\\$).*");
  private static final int SIGNATURE_BYTES = 8;

  private SheetFileReader() {}

  /** The folder's name, or the file's name without its extension. */
  public static String nameOf(Path path) {
    String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
    return Files.isDirectory(path) ? name : withoutExtension(name);
  }

  public static String withoutExtension(String fileName) {
    return fileName.replaceFirst("\\.\\w+$", "");
  }

  /** Reads the sheets at a path. A sheet whose name is not wanted is returned without rows. */
  public static List<InputSheet> read(
      Path source, Predicate<String> wanted, ValidationIssues issues) {
    if (!Files.isDirectory(source)) {
      return file(source, source.toString(), wanted, issues);
    }
    try (Stream<Path> files = Files.list(source)) {
      List<InputSheet> sheets = new ArrayList<>();
      for (Path file : files.sorted().filter(Files::isRegularFile).toList()) {
        sheets.addAll(inFolder(file, wanted, issues));
      }
      return sheets;
    } catch (IOException | UncheckedIOException e) {
      issues.problem(source.toString(), 0, "", "this folder cannot be read.");
      return List.of();
    }
  }

  /** The sheets of an uploaded workbook. */
  public static List<InputSheet> workbook(
      String file, byte[] bytes, Predicate<String> wanted, ValidationIssues issues) {
    return checkSize(bytes.length, file, issues)
        ? WorkbookSheetReader.read(file, bytes, wanted, issues)
        : List.of();
  }

  /**
   * Reads one file of a folder. A workbook is read only if it is named after a table, and then only
   * its first sheet.
   */
  private static List<InputSheet> inFolder(
      Path path, Predicate<String> wanted, ValidationIssues issues) {
    String file = path.getFileName().toString();
    String name = withoutExtension(file);
    boolean text = TEXT.matcher(file).matches();
    if (HIDDEN.matcher(file).matches()
        || !(text || (WORKBOOK.matcher(file).matches() && wanted.test(name)))) {
      return List.of();
    }
    InputSheet first =
        wanted.test(name)
            ? file(path, file, any -> true, issues).stream().findFirst().orElse(null)
            : null;
    return List.of(
        first == null
            ? new InputSheet(name, file, ',', List.of())
            : new InputSheet(name, file, first.separator(), first.rows()));
  }

  private static List<InputSheet> file(
      Path path, String file, Predicate<String> wanted, ValidationIssues issues) {
    if (!Files.exists(path)) {
      issues.problem(file, 0, "", "there is no such folder or file.");
      return List.of();
    }
    try (InputStream content = Files.newInputStream(path)) {
      if (!checkSize(Files.size(path), file, issues)) {
        return List.of();
      }
      // A pipe reports no size, so the limit is checked again after reading.
      byte[] bytes =
          content.readNBytes((int) TableLimits.bytes(TableLimits.MAX_FILE_MEGABYTES) + 1);
      if (!checkSize(bytes.length, file, issues)) {
        return List.of();
      }
      if (WORKBOOK.matcher(file).matches()
          || ReadableWorkbook.isOOXMLZipHeader(Arrays.copyOf(bytes, SIGNATURE_BYTES))) {
        return WorkbookSheetReader.read(file, bytes, wanted, issues);
      }
      return List.of(
          CsvSheetReader.parse(
              nameOf(path), file, TextFileDecoder.decode(bytes, file, issues), issues));
    } catch (IOException e) {
      issues.problem(file, 0, "", "this file cannot be read.");
      return List.of();
    }
  }

  private static boolean checkSize(long bytes, String file, ValidationIssues issues) {
    boolean fits = bytes <= TableLimits.bytes(TableLimits.MAX_FILE_MEGABYTES);
    if (!fits) {
      issues.problem(
          file, 0, "", "a file may have at most " + TableLimits.MAX_FILE_MEGABYTES + " MB.");
    }
    return fits;
  }
}
