package io.replan.tables.validation;

import java.util.List;
import java.util.stream.Collectors;

/** Lists things in a message. */
public final class TextLists {
  private static final int MAX_NAMED = 20;

  private TextLists() {}

  public static String abbreviated(List<?> things) {
    return abbreviated(things, MAX_NAMED);
  }

  /** Names at most {@code max} things, and counts the rest. */
  public static String abbreviated(List<?> things, int max) {
    String named =
        things.stream().limit(max).map(String::valueOf).collect(Collectors.joining(", "));
    return things.size() > max ? named + " and " + (things.size() - max) + " more" : named;
  }
}
