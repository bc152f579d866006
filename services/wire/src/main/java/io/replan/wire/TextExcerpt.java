package io.replan.wire;

/** Truncates and escapes users' text for error messages. */
final class TextExcerpt {
  private static final int MAX_QUOTED_CHARACTERS = 60;

  private TextExcerpt() {}

  static String quoted(String text) {
    return '"' + printable(cut(text, MAX_QUOTED_CHARACTERS)) + '"';
  }

  static String cut(String text, int characters) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters)) + "...";
  }

  static String printable(String text) {
    var shown = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> shown.append(unprintable(c) ? "\\u%04x".formatted(c) : Character.toString(c)));
    return shown.toString();
  }

  /** Whether a code point is a control character, or half of a pair that UTF-8 cannot hold. */
  static boolean unprintable(int codePoint) {
    return Character.isISOControl(codePoint) || Character.getType(codePoint) == Character.SURROGATE;
  }
}
