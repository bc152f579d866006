package io.replan.web.lists;

import static java.util.stream.Collectors.joining;

import io.replan.core.network.KeywordEnum;
import io.replan.web.problems.ProblemDetail;
import jakarta.ws.rs.WebApplicationException;
import java.util.Arrays;
import java.util.stream.Stream;

/** Parses a request parameter whose value is the keyword of an enum constant. */
public final class EnumParameter {
  private EnumParameter() {}

  /** Answers 400, listing the valid values, if the text is none of them. */
  public static <E extends Enum<E> & KeywordEnum> E parse(String name, String text, Class<E> type) {
    return KeywordEnum.parse(type, text)
        .orElseThrow(
            () ->
                invalidValue(
                    name,
                    text,
                    Arrays.stream(type.getEnumConstants()).map(choice -> choice.keyword())));
  }

  static WebApplicationException invalidValue(String name, String text, Stream<String> choices) {
    return ProblemDetail.badRequest(
        "%s cannot be \"%s\". It may be %s.".formatted(name, text, choices.collect(joining(", "))));
  }
}
