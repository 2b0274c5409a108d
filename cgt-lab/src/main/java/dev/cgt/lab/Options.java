package dev.cgt.lab;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Settings as the user wrote them. Each getter throws {@link InputException} for a bad value. */
public record Options(Map<Setting, String> values) {
  public Options {
    values = Map.copyOf(values);
  }

  public static Options none() {
    return new Options(Map.of());
  }

  public Options without(Setting... settings) {
    Map<Setting, String> changed = new HashMap<>(values);
    Arrays.stream(settings).forEach(changed::remove);
    return new Options(changed);
  }

  public boolean has(Setting setting) {
    return values.containsKey(setting);
  }

  public Optional<String> text(Setting setting) {
    return Optional.ofNullable(values.get(setting)).map(String::strip);
  }

  public boolean isOn(Setting setting) {
    return text(setting)
        .map(
            text ->
                switch (text) {
                  case "", "true", "1" -> true;
                  case "false", "0" -> false;
                  default -> throw invalid(setting, "must be true or false");
                })
        .orElse(false);
  }

  /** Returns one of the alternatives that the setting lists. */
  public Optional<String> choice(Setting setting) {
    List<String> choices = Splitter.on('|').splitToList(setting.valueName());
    Optional<String> chosen = text(setting).map(text -> text.toLowerCase(Locale.ROOT));
    if (chosen.isPresent() && !choices.contains(chosen.get())) {
      throw invalid(setting, "must be " + String.join(" or ", choices));
    }
    return chosen;
  }

  /** Returns the value as a parser reads it. One that it cannot read breaks the requirement. */
  public <T> Optional<T> parsed(
      Setting setting, Function<String, Optional<T>> parser, String requirement) {
    return text(setting)
        .map(text -> parser.apply(text).orElseThrow(() -> invalid(setting, requirement)));
  }

  public Optional<BigInteger> whole(Setting setting) {
    return parsed(
        setting, Numerals::whole, "must be a whole number, written like 1000, 1,000, 1e3 or 10^3");
  }

  public Optional<Long> whole(Setting setting, long least, long most) {
    return whole(setting)
        .map(
            value -> {
              if (value.compareTo(BigInteger.valueOf(least)) < 0) {
                throw invalid(setting, "must be at least " + least);
              }
              if (value.compareTo(BigInteger.valueOf(most)) > 0) {
                throw invalid(setting, "must be within the limit of " + Numerals.grouped(most));
              }
              return value.longValue();
            });
  }

  /** Returns a share strictly between 0 and 1. */
  public Optional<Double> share(Setting setting) {
    return parsed(
        setting,
        text -> {
          boolean percent = text.endsWith("%");
          return Numerals.decimal(percent ? text.substring(0, text.length() - 1).strip() : text)
              .map(value -> value.movePointLeft(percent ? 2 : 0).doubleValue())
              .filter(value -> value > 0 && value < 1);
        },
        "must be above 0% and below 100%, written like 1% or 0.01");
  }

  /** Returns a volume in microlitres. */
  public Optional<BigDecimal> volume(Setting setting) {
    return parsed(setting, Numerals::microlitres, "must be a volume such as 10, 2.5uL or 500nL");
  }

  public InputException invalid(Setting setting, String requirement) {
    return new InputException(
        setting,
        setting.flag()
            + " "
            + requirement
            + ", not "
            + InputException.quote(text(setting).orElse("")));
  }

  /** Returns how a constant is written in options and JSON: {@code too-many} for TOO_MANY. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
