package io.replan.core.network;

import static java.util.Comparator.comparingInt;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt one most likely stands for. */
public final class SpellingSuggestion {
  private static final int MAX_NAME_LENGTH = 64;

  private SpellingSuggestion() {}

  /** A sentence to append to an error, such as {@code Did you mean "WH3"?}, or nothing. */
  public static String didYouMean(String given, Collection<String> known) {
    return closest(given, known).map(name -> " Did you mean \"" + name + "\"?").orElse("");
  }

  public static Optional<String> closest(String given, Collection<String> known) {
    if (given.length() > MAX_NAME_LENGTH) {
      return Optional.empty();
    }
    String wanted = plain(given);
    int allowed = wanted.length() < 3 ? 0 : 1 + wanted.length() / 6;
    return known.stream()
        .filter(name -> distance(wanted, plain(name)) <= allowed)
        .min(comparingInt(name -> distance(wanted, plain(name))));
  }

  private static String plain(String name) {
    StringBuilder kept = new StringBuilder();
    name.toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(kept::appendCodePoint);
    return kept.toString();
  }

  /**
   * The edit distance, with a swap of adjacent characters as one edit (optimal string alignment).
   */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replaced, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
