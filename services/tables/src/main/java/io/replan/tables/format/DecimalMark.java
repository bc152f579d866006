package io.replan.tables.format;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The decimal separator. The other mark, a space or an apostrophe may separate thousands. */
enum DecimalMark implements ValueNotation {
  POINT('.', ','),
  COMMA(',', '.');

  private static final int MAX_LENGTH = 60;
  private static final String MONEY =
      Currency.getAvailableCurrencies().stream()
          .map(Currency::getCurrencyCode)
          .collect(
              Collectors.joining(
                  "|", "(?:[A-Z]{0,2}\\p{Sc}|kr\\.?|zł|Kč|Fr\\.|(?=[A-Z]{3})(?:", "))"));
  private static final Pattern PLAIN = Pattern.compile("0|[1-9]\\d{0,14}");
  private static final Pattern FORMATTED =
      Pattern.compile(
          "([-+]?) *"
              + MONEY
              + "? *(-?)([\\d.,][\\d.,'’ ]*?)([eE][-+]?\\d{1,2})? *(?:(%)|"
              + MONEY
              + ")?(-?)");

  private final char mark;
  private final Pattern digits;

  DecimalMark(char mark, char thousands) {
    this.mark = mark;
    String lakhs = thousands == ',' ? "(?:,\\d\\d)*" : "";
    String grouped = "[1-9]\\d{0,2}" + lakhs + "(?:[" + thousands + "'’ ]\\d{3})+";
    this.digits = Pattern.compile("(?=.*\\d)(?:\\d*|" + grouped + ")(?:[" + mark + "]\\d*)?");
  }

  @Override
  public @Nullable String read(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    if (text.length() > MAX_LENGTH) {
      return null;
    }
    Matcher parts = FORMATTED.matcher(text.replace('−', '-').replaceFirst("^\\((.*)\\)$", "-$1"));
    if (!parts.matches() || !digits.matcher(parts.group(3)).matches()) {
      return null;
    }
    String sign = parts.group(1) + parts.group(2) + parts.group(6);
    if (sign.length() > 1) {
      return null;
    }
    String bare = parts.group(3).replaceAll("[^\\d" + mark + "]", "").replace(mark, '.');
    var number = new BigDecimal(sign + bare + Objects.requireNonNullElse(parts.group(4), ""));
    return number
        .movePointLeft(parts.group(5) == null ? 0 : 2)
        .stripTrailingZeros()
        .toPlainString();
  }
}
