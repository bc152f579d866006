package io.replan.tables.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.replan.tables.validation.ValidationIssues;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses delimited text into a sheet, and detects its separator. */
public final class CsvSheetReader {
  private static final Pattern FORMULA = Pattern.compile("'*+[=+\\-@\t\r]");
  private static final Pattern TEXT_FORMULA = Pattern.compile("=\"([^\"]*)\"");
  private static final Pattern SEPARATOR_DECLARATION = Pattern.compile("\"?sep=([,;\t|])");
  private static final Pattern PADDED_QUOTE = Pattern.compile(" \"|\" ");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');

  /** Appended as a last line. If it is not read back, an unclosed quote has consumed it. */
  private static final String END_MARKER = "\0";

  private static final int SAMPLE_LINES = 50;

  private CsvSheetReader() {}

  public static InputSheet parse(
      String name, String file, String content, ValidationIssues issues) {
    String text = content.startsWith("\uFEFF") ? content.substring(1) : content;
    char separator = separatorOf(text);
    var unreadable = new InputSheet(name, file, separator, List.of());
    if (text.contains(END_MARKER)) {
      issues.problem(file, 0, "", "this is not a text file. Save it as CSV.");
      return unreadable;
    }
    var lines = new SheetRowCollector();
    int row = 0;
    try (CsvReader<CsvRecord> records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(separator != '\t' && PADDED_QUOTE.matcher(text).find())
            .ofCsvRecord(text + "\n" + END_MARKER)) {
      for (CsvRecord record : records) {
        if (record.getField(0).equals(END_MARKER)) {
          return new InputSheet(name, file, separator, lines.list());
        }

        lines.add(
            ++row, record.getFields().stream().map(CsvSheetReader::unescape).toList(), Set.of());
        if (lines.exceedsLimits()) {
          issues.problem(file, 0, "", TableLimits.tooLargeMessage());
          return unreadable;
        }
      }
    } catch (CsvParseException | IOException e) {
      issues.problem(
          file,
          row + 1,
          "",
          "a quote in this row is out of place. Within a quoted cell, write each quote twice.");
      return unreadable;
    }
    issues.problem(file, row, "", "a quote in this row is never closed.");
    return unreadable;
  }

  /** Whether a spreadsheet would run this text as a formula, after any leading apostrophes. */
  public static boolean looksLikeFormula(String cell) {
    return FORMULA.matcher(cell).lookingAt();
  }

  /**
   * Removes the escapes that stop a spreadsheet from converting a cell: {@code '=x} and {@code
   * ="007"}.
   */
  private static String unescape(String cell) {
    if (cell.startsWith("'") && looksLikeFormula(cell)) {
      return cell.substring(1);
    }
    return cell.startsWith("=") ? TEXT_FORMULA.matcher(cell).replaceFirst("$1") : cell;
  }

  /**
   * The separator that a {@code sep=} line declares, or else the one that occurs in the most lines.
   */
  private static char separatorOf(String text) {
    Matcher declared = SEPARATOR_DECLARATION.matcher(text);
    if (declared.lookingAt()) {
      return declared.group(1).charAt(0);
    }
    List<String> sample =
        text.lines()
            .filter(line -> !line.isBlank())
            .limit(SAMPLE_LINES)
            .map(line -> QUOTED.matcher(line).replaceAll(""))
            .toList();
    char best = ',';
    long bestCount = 0;
    for (char candidate : SEPARATORS) {
      long split = sample.stream().filter(line -> line.indexOf(candidate) >= 0).count();
      // A title may hold a comma, so a comma must win by more than one line.
      if (split > bestCount + (candidate == ',' && bestCount > 1 ? 1 : 0)) {
        best = candidate;
        bestCount = split;
      }
    }
    return best;
  }
}
