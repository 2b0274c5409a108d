package dev.cgt.lab.read.results;

import dev.cgt.lab.Numerals;
import dev.cgt.lab.table.Row;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** The words for results and for controls. */
final class Vocabulary {
  private static final Pattern POSITIVE =
      Pattern.compile(
          "pos|positiv[eo]?|positif|detected|present|presence|reactive|yes|y|true|p|amp|amplified|i[pa]?csucceeded");
  private static final Pattern NEGATIVE =
      Pattern.compile(
          "neg|negativ[eo]?|n[ée]gatif|(not|un|non|none)detect(ed|able)|nd|absent|absence|(non|not)reactive|no|n|false|noamp(lification)?|notamplified");
  private static final Pattern FAILED =
      Pattern.compile(
          "fail(ed|ure)?|invalid|error|inconclusive|indeterminate|equivocal|inhibited|void|unconfirmed|uncertain|i[pa]?cfail(ed|ure)?");
  private static final Pattern NO_RESULT = Pattern.compile("unknown|noresult|nocall");
  private static final Pattern NO_CT = Pattern.compile("undet(ermined)?|noc[tq]");
  private static final String CONTROL_WORD = "(ctrl|ctl|control|kontrolle)";
  private static final Pattern POSITIVE_CONTROL =
      Pattern.compile(
          "(pos|positive|ptc|pc|pec)\\d{0,3}|.{0,20}pos(itive?)?(template|extraction)?"
              + CONTROL_WORD
              + ".{0,20}|"
              + CONTROL_WORD
              + "pos(itive?)?\\d{0,3}");
  private static final Pattern NEGATIVE_CONTROL =
      Pattern.compile(
          "(neg|negative|nc|nec|nrt|nac|ntp|blank|water|h2o|nfw)\\d{0,3}|ntc.{0,20}|.{0,20}(neg(ative?)?(template|extraction)?|no(template|rt|amplification)?|water|blank)"
              + CONTROL_WORD
              + ".{0,20}|"
              + CONTROL_WORD
              + "neg(ative?)?\\d{0,3}");
  private static final Pattern OTHER_CONTROL =
      Pattern.compile(
          "(std|standard|calibrator|opt|(blocked)?ipc|(extraction)?(ctrl|control))\\d{0,3}");

  private Vocabulary() {}

  static Optional<Call> bit(String text) {
    return Numerals.decimal(text)
        .filter(value -> value.signum() == 0 || value.compareTo(BigDecimal.ONE) == 0)
        .map(value -> value.signum() == 0 ? Call.NEGATIVE : Call.POSITIVE);
  }

  /** Says whether a text is no result of any kind. */
  static boolean isHeading(String text) {
    return word(text).isEmpty()
        && Numerals.decimal(text).isEmpty()
        && !saysNoCt(text)
        && !(isEmptyValue(text) && !text.isEmpty())
        && !text.startsWith(">");
  }

  static Optional<Call> word(String text) {
    if (text.matches("\\++|\\(\\+\\)|\\+ve")) {
      return Optional.of(Call.POSITIVE);
    }
    if (isDash(text) || text.matches("\\(-\\)|-ve")) {
      return Optional.of(Call.NEGATIVE);
    }
    // Folding would drop the mark that makes "pos?" doubtful.
    String folded = text.matches("[\\p{L} ._-]+") ? Row.fold(text) : "";
    if (POSITIVE.matcher(folded).matches()) {
      return Optional.of(Call.POSITIVE);
    }
    if (NEGATIVE.matcher(folded).matches()) {
      return Optional.of(Call.NEGATIVE);
    }
    return FAILED.matcher(folded).matches() || NO_RESULT.matcher(folded).matches()
        ? Optional.of(Call.FAILED)
        : Optional.empty();
  }

  static boolean isDash(String text) {
    return text.length() == 1 && "-−–—".contains(text);
  }

  static boolean saysFailed(String text) {
    return text.length() > 3 && FAILED.matcher(Row.fold(text)).matches();
  }

  static boolean saysNoCt(String text) {
    return NO_CT.matcher(Row.fold(text)).matches();
  }

  static boolean isEmptyValue(String text) {
    return text.isEmpty() || text.matches("(?i)n/?a|nan");
  }

  static boolean isControl(String text) {
    return !text.isEmpty()
        && (OTHER_CONTROL.matcher(Row.fold(text)).matches() || expectedOf(text).isPresent());
  }

  /** Says whether a call is a control's role, as in "Negative Control", and no result. */
  static boolean callsControl(String text) {
    return text.length() > 2
        && isControl(text)
        && Row.fold(text).matches("ntc|.*(ipc|" + CONTROL_WORD + ").*");
  }

  /** Returns what a control should read, if its name says. */
  static Optional<Call> expectedOf(String control) {
    String folded = Row.fold(control);
    if (POSITIVE_CONTROL.matcher(folded).matches()) {
      return Optional.of(Call.POSITIVE);
    }
    return NEGATIVE_CONTROL.matcher(folded).matches()
        ? Optional.of(Call.NEGATIVE)
        : Optional.empty();
  }
}
