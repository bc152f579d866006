package io.replan.tables.files;

import java.util.Locale;

/** Size limits for input tables. Larger input is rejected. */
public final class TableLimits {
  public static final int MAX_FILE_MEGABYTES = 200;
  public static final int MAX_UNPACKED_MEGABYTES = 500;
  public static final int MAX_ROWS = 2_000_000;
  public static final int MAX_CELLS = 20_000_000;
  public static final int MAX_ID_LENGTH = 200;
  public static final int MAX_HORIZON = 1000;

  private TableLimits() {}

  static long bytes(int megabytes) {
    return megabytes * 1_000_000L;
  }

  /** The message for a table with too many rows or cells. */
  public static String tooLargeMessage() {
    return String.format(
        Locale.ROOT, "a table may have at most %,d rows and %,d cells.", MAX_ROWS, MAX_CELLS);
  }
}
