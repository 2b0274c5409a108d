package dev.cgt.lab.read.results;

import dev.cgt.lab.table.Row;
import java.util.Optional;
import java.util.regex.Pattern;

/** The words for results and for controls. */
final class Vocabulary {
  private static final Pattern POSITIVE =
      Pattern.compile(
          "pos|positiv[eo]?|positif|detected|present|presence|reactive|yes|y|true|p|amp|amplified");
  private static final Pattern NEGATIVE =
      Pattern.compile(
          "neg|negativ[eo]?|n[ée]gatif|(not|un|non|none)detect(ed|able)|nd|absent|absence|(non|not)reactive|no|n|false|noamp(lification)?|notamplified");
  private static final Pattern FAILED =
      Pattern.compile(
          "fail(ed|ure)?|invalid|error|inconclusive|indeterminate|equivocal|inhibited|void");
  private static final Pattern NO_RESULT = Pattern.compile("unknown|noresult|nocall");
  private static final Pattern NO_CT = Pattern.compile("undet(ermined)?|noc[tq]");
  private static final Pattern CONTROL =
      Pattern.compile(
          "(ntc|nrt|ptc|std|standard|blank|water|[pn]c|(blocked)?ipc|(no|pos|neg|positive|negative|notemplate|extraction)?(ctrl|control))\\d{0,3}");

  private Vocabulary() {}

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
    return CONTROL.matcher(Row.fold(text)).matches();
  }

  /** Returns what a control should read, if its name says. */
  static Optional<Call> expectedOf(String control) {
    String folded = Row.fold(control);
    if (folded.matches("(pos|ptc|pc).*")) {
      return Optional.of(Call.POSITIVE);
    }
    return folded.matches("(n|blank|water).*") ? Optional.of(Call.NEGATIVE) : Optional.empty();
  }
}
