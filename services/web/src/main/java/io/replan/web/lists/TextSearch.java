package io.replan.web.lists;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A case-insensitive search. Every word must occur in at least one field. */
public record TextSearch(List<String> words) {
  public static TextSearch of(@Nullable String text) {
    return new TextSearch(
        Arrays.stream(requireNonNullElse(text, "").toLowerCase(Locale.ROOT).split("\\s+", -1))
            .filter(word -> !word.isEmpty())
            .toList());
  }

  public boolean matches(String... fields) {
    return words.isEmpty()
        || words.stream().allMatch(String.join("\n", fields).toLowerCase(Locale.ROOT)::contains);
  }
}
