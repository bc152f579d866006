package io.replan.core.network;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** An enum constant that users write in lower case with hyphens, such as {@code value-added}. */
public interface KeywordEnum {
  String name();

  default String keyword() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant that the text names, whatever its case and word separators. */
  static <E extends Enum<E> & KeywordEnum> Optional<E> parse(Class<E> type, String text) {
    String wanted = text.strip().toLowerCase(Locale.ROOT).replaceAll("[\\s_]+", "-");
    return Arrays.stream(type.getEnumConstants()).filter(e -> e.keyword().equals(wanted)).findAny();
  }
}
