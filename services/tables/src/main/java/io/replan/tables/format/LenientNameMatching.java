package io.replan.tables.format;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Matches names of tables, columns, settings and keywords, ignoring case, spaces and punctuation.
 */
final class LenientNameMatching {
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

  private LenientNameMatching() {}

  static String normalize(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  static <T> Optional<T> find(String name, Collection<T> known, Function<T, String> nameOf) {
    String wanted = normalize(name);
    return known.stream().filter(each -> normalize(nameOf.apply(each)).equals(wanted)).findFirst();
  }
}
