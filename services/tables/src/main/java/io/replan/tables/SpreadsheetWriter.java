package io.replan.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.replan.tables.files.CsvSheetReader;
import io.replan.tables.files.Export;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes tables as CSV or .xlsx. Text is never run as a formula, and reads back unchanged. */
public final class SpreadsheetWriter {
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d+)?");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  private SpreadsheetWriter() {}

  /** The files that writing these tables would make or replace. */
  public static List<Path> filesOf(List<Export> exports, Path target) {
    return hasExtension(".xlsx", target) || hasExtension(".csv", target)
        ? List.of(target)
        : exports.stream().map(export -> target.resolve(export.name() + ".csv")).toList();
  }

  /**
   * Writes an .xlsx workbook, a .csv file with only the first table, or else a folder of CSV files.
   */
  public static void write(List<Export> exports, Path target) {
    try {
      List<Path> files = filesOf(exports, target);
      Path folder = files.get(0).toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      for (int i = 0; i < files.size(); i++) {
        Files.write(
            files.get(i), hasExtension(".xlsx", target) ? workbook(exports) : csv(exports.get(i)));
      }
    } catch (IOException e) {
      String reason = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
      throw new BadInputException(
          "Cannot write "
              + target
              + ": "
              + Objects.requireNonNullElse(
                  reason, "a file is in the way, or you may not write there")
              + ".",
          e);
    }
  }

  /** UTF-8, with the byte-order mark that Excel needs wherever the text is not ASCII. */
  public static byte[] csv(Export export) {
    var text = new StringWriter();
    try (CsvWriter writer = CsvWriter.builder().build(text)) {
      writer.writeRecord(export.header().stream().map(SpreadsheetWriter::escapeFormula).toList());
      for (List<String> row : export.rows()) {
        writer.writeRecord(
            IntStream.range(0, row.size())
                .mapToObj(
                    i ->
                        export.isValueColumn(i) && NUMBER.matcher(row.get(i)).matches()
                            ? row.get(i)
                            : escapeFormula(row.get(i)))
                .toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String content = text.toString();
    return ((content.chars().allMatch(c -> c < 128) ? "" : "\uFEFF") + content).getBytes(UTF_8);
  }

  public static byte[] workbook(List<Export> exports) {
    var bytes = new ByteArrayOutputStream();
    try (var workbook = new Workbook(bytes, "Replan", "1.0")) {
      for (Export export : exports) {
        if (export.rows().size() >= Worksheet.MAX_ROWS) {
          throw new BadInputException(
              "The table "
                  + export.name()
                  + " has more rows than a sheet holds. Write a folder of CSV files.");
        }
        fill(workbook.newWorksheet(export.name()), export);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void fill(Worksheet sheet, Export export) {
    List<String> header = export.header();
    for (int column = 0; column < header.size(); column++) {
      sheet.value(0, column, header.get(column));
      sheet.style(0, column).bold().set();
      String note = export.notes().get(header.get(column));
      if (note != null) {
        sheet.comment(0, column, note);
      }
    }
    sheet.freezePane(0, 1);
    int row = 0;
    for (List<String> cells : export.rows()) {
      row++;
      for (int column = 0; column < cells.size(); column++) {
        String cell = cells.get(column);
        if (export.isValueColumn(column) && NUMBER.matcher(cell).matches()) {
          sheet.value(row, column, new BigDecimal(cell));
        } else if (export.isValueColumn(column) && DATE.matcher(cell).matches()) {
          sheet.value(row, column, LocalDate.parse(cell));
          sheet.style(row, column).format("yyyy-mm-dd").set();
        } else if (!cell.isEmpty()) {
          sheet.value(row, column, cell);
        }
      }
    }
  }

  private static boolean hasExtension(String ending, Path target) {
    return target.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  private static String escapeFormula(String cell) {
    return CsvSheetReader.looksLikeFormula(cell) ? "'" + cell : cell;
  }
}
