package io.replan.tables.files;

import io.replan.tables.validation.ValidationIssues;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;

/** Reads the sheets of an .xlsx workbook. A formula is read as the value that was saved with it. */
final class WorkbookSheetReader {
  private static final MathContext SHOWN_DIGITS = new MathContext(15);
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
  private static final Pattern DATE_FORMAT = Pattern.compile("(?i).*[dy].*");
  private static final Pattern PADDED = Pattern.compile("0{2,}");
  private static final Set<Integer> BUILT_IN_DATES = Set.of(14, 15, 16, 17, 22);

  private final ValidationIssues issues;
  private final Map<String, Boolean> dateFormats = new HashMap<>();

  private WorkbookSheetReader(ValidationIssues issues) {
    this.issues = issues;
  }

  static List<InputSheet> read(
      String file, byte[] bytes, Predicate<String> wanted, ValidationIssues issues) {
    try {
      if (unpacksTooLarge(bytes)) {
        issues.problem(
            file,
            0,
            "",
            "a workbook may unpack to at most "
                + TableLimits.MAX_UNPACKED_MEGABYTES
                + " MB. Use CSV files.");
        return List.of();
      }
      return new WorkbookSheetReader(issues).sheets(file, bytes, wanted);
    } catch (IOException | RuntimeException damaged) {
      // The parser throws many kinds of exception for a damaged file.
      issues.problem(
          file, 0, "", "this is not a readable workbook. Save it as .xlsx, without a password.");
      return List.of();
    }
  }

  /**
   * Guards against zip bombs. Declared sizes may be false, so the unpacked bytes are counted too.
   */
  private static boolean unpacksTooLarge(byte[] bytes) throws IOException {
    long bytesLeft = TableLimits.bytes(TableLimits.MAX_UNPACKED_MEGABYTES);
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (entry.getSize() > bytesLeft) {
          return true;
        }
        try (InputStream content = zip.getInputStream(entry)) {
          for (int read = 0; read >= 0; read = content.read(buffer)) {
            bytesLeft -= read;
            if (bytesLeft < 0) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  private List<InputSheet> sheets(String file, byte[] bytes, Predicate<String> wanted)
      throws IOException {
    List<InputSheet> sheets = new ArrayList<>();
    try (var workbook =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      for (var sheet : workbook.getSheets().toList()) {
        String place = file + ", sheet " + sheet.getName();
        try (Stream<Row> rows =
            wanted.test(sheet.getName()) ? sheet.openStream() : Stream.empty()) {
          sheets.add(new InputSheet(sheet.getName(), place, ',', lines(place, rows.iterator())));
        }
      }
    }
    return sheets;
  }

  private List<SheetRow> lines(String place, Iterator<Row> rows) {
    var lines = new SheetRowCollector();
    while (rows.hasNext()) {
      Row row = rows.next();
      List<String> cells = new ArrayList<>();
      Set<Integer> numeric = new HashSet<>();
      for (Cell cell : row) {
        if (cell != null && cell.getValue() instanceof BigDecimal number) {
          boolean date = isDate(cell);
          if (!date) {
            numeric.add(cells.size());
          }
          cells.add(date ? cell.asDate().toLocalDate().toString() : displayedText(number, cell));
        } else {
          cells.add(cell == null ? "" : text(cell, place, row.getRowNum()));
        }
      }
      lines.add(row.getRowNum(), cells, Set.copyOf(numeric));
      if (lines.exceedsLimits()) {
        issues.problem(place, 0, "", TableLimits.tooLargeMessage());
        return List.of();
      }
    }
    return lines.list();
  }

  private String text(Cell cell, String place, int row) {
    if (cell.getFormula() != null && cell.getValue() == null && cell.getType() != CellType.ERROR) {
      issues.problem(
          place,
          row,
          "",
          "the formula in "
              + cell.getAddress()
              + " has no saved value. Open the workbook in a spreadsheet program and save it.");
    }
    return Objects.toString(cell.getValue() != null ? cell.getValue() : cell.getRawValue(), "");
  }

  private boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    return BUILT_IN_DATES.contains(Objects.requireNonNullElse(cell.getDataFormatId(), 0))
        || (format != null
            && dateFormats.computeIfAbsent(
                format, f -> DATE_FORMAT.matcher(LITERALS.matcher(f).replaceAll("")).matches()));
  }

  /**
   * Formats a number as a spreadsheet shows it: rounded to 15 digits, with the leading zeros of a
   * format such as 00000.
   */
  private static String displayedText(BigDecimal number, Cell cell) {
    String text =
        BigDecimal.valueOf(number.doubleValue())
            .round(SHOWN_DIGITS)
            .stripTrailingZeros()
            .toPlainString();
    String format = cell.getDataFormatString();
    boolean padded = format != null && PADDED.matcher(format).matches() && number.signum() >= 0;
    return padded ? "0".repeat(Math.max(0, format.length() - text.length())) + text : text;
  }
}
