package dev.cgt.lab.read.results;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The marks that an instrument puts beside a value. Each is understood or stops the reading, and
 * one that doubts the well, or contradicts its value, makes it a failed well.
 */
final class Marks {
  private enum Kind {
    OMIT("omit(ted)?|excluded?|ignored?|masked?|outlier|rejected|discard(ed)?|flagged"),
    INCLUDE("included?|used?|useinanalysis|valid|enabled|active|accepted|selected"),
    CALL(
        "(amp|amplification|curve|well|qc|run|sample|result|test)?(status|state|flags?|quality|warnings?|errors?|qc|validity)|(final|well|target|auto)?call|(test|pool|final|qc|interpretive|target)?results?|interpretation|outcome|c[tqp](comment|status|flag)|amp|amplified"),
    // QuantStudio's quality flags, each Y or N. The second kind is usual in a negative well.
    FAULT_FLAG("badrox|blfail|ctfail|noise|nosignal|offscale|spike|outlierrg|prflow|prfdrop"),
    NO_CURVE_FLAG("noamp|expfail|tholdfail|cqconf|ampscore|drnmin"),
    REMARK("(well|sample)?(comments?|notes?|remarks?)");

    @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
    private final Pattern heading;

    Kind(String heading) {
      this.heading = Pattern.compile(heading);
    }
  }

  private static final Pattern PASSED =
      Pattern.compile(
          "(i[pa]?c|qc)?(ok|okay|pass(ed)?|valid|good|succe(eded|ss|ssful))|complete(d)?|done|normal|accepted|approved|final");
  private static final Pattern HARMLESS =
      Pattern.compile("|none|na|nan|no(flags?|errors?|warnings?)|(latecpcall|eextrapolated).*");
  private static final Pattern DOUBT =
      Pattern.compile(
          "fail|invalid|error|inconclus|indeterm|equivocal|uncertain|unconfirm|inhibit|contamin|evaporat|bubble|insufficient|lowvol|repeat|retest|rerun|exclud|omit|reject|multict|negreff|earlycp|borderline|questionable|suspect|review|^qns$|^void$");
  private static final Pattern PROBLEMS_HEADING = Pattern.compile(".*(flags?|warnings?|errors?)");

  private final ResultTable table;
  private final Source source;
  private final Map<Integer, Kind> kinds = new TreeMap<>();

  Marks(Source source, ResultTable table) {
    this.table = table;
    this.source = source;
    for (Kind kind : Kind.values()) {
      table.columns().header().columns(kind.heading).stream()
          .filter(
              column ->
                  column != table.columns().value()
                      && table.rows().stream().anyMatch(row -> !row.cell(column).isEmpty()))
          .forEach(column -> kinds.putIfAbsent(column, kind));
    }
  }

  static boolean saysPassed(String text) {
    return PASSED.matcher(Row.fold(text)).matches();
  }

  /**
   * Returns why the well counts as failed, or nothing. {@code amplified} says that it has a Ct,
   * whatever the cutoff makes of that.
   */
  String doubt(Row row, Call call, boolean amplified) {
    String doubt = "";
    for (Map.Entry<Integer, Kind> mark : kinds.entrySet()) {
      String text = row.cell(mark.getKey());
      boolean doubts =
          switch (mark.getValue()) {
            case OMIT -> !text.isEmpty() && isYes(row, mark.getKey());
            case INCLUDE -> text.isEmpty() || !isYes(row, mark.getKey());
            case CALL -> contradicts(row, mark.getKey(), call, amplified);
            case FAULT_FLAG -> text.equalsIgnoreCase("y");
            case NO_CURVE_FLAG -> text.equalsIgnoreCase("y") && call == Call.POSITIVE;
            case REMARK -> DOUBT.matcher(Row.fold(text)).find();
          };
      if (doubts && doubt.isEmpty()) {
        doubt =
            mark.getValue() == Kind.OMIT || mark.getValue() == Kind.INCLUDE
                ? Measurement.OMITTED
                : table.columns().header().cell(mark.getKey())
                    + " is "
                    + InputException.quote(text);
      }
    }
    // A failed well often shows as 0, so the word outweighs the value in any column.
    for (int column = 0; column < row.width() && doubt.isEmpty(); column++) {
      if (column != table.columns().key()
          && column != table.columns().value()
          && Vocabulary.saysFailed(row.cell(column))) {
        doubt = "marked " + InputException.quote(row.cell(column));
      }
    }
    return doubt;
  }

  private boolean isYes(Row row, int column) {
    String text = Numerals.withoutFloatForm(row.cell(column)).toLowerCase(Locale.ROOT);
    if (text.matches("true|yes|y|1|x|wahr|vrai|ja|oui")
        || Row.fold(text).equals(Row.fold(table.columns().header().cell(column)))) {
      return true;
    }
    if (text.matches("false|no|n|0|-|falsch|faux|nein|non")) {
      return false;
    }
    throw unknown(row, column, "true or false");
  }

  private boolean contradicts(Row row, int column, Call call, boolean amplified) {
    String text = row.cell(column);
    String folded = Row.fold(text);
    if ((HARMLESS.matcher(folded).matches()
            && !text.matches(".*[?!*+].*")
            && !Vocabulary.isDash(text))
        || saysPassed(text)
        || Vocabulary.callsControl(text)) {
      return false;
    }
    if (DOUBT.matcher(folded).find() || text.equals("?")) {
      return true;
    }
    String heading = Row.fold(table.columns().header().cell(column));
    if (PROBLEMS_HEADING.matcher(heading).matches()
        && Vocabulary.word(text).or(() -> Vocabulary.bit(text)).isPresent()) {
      return isYes(row, column);
    }
    Optional<Call> said =
        folded.equals("negntc") || Vocabulary.saysNoCt(text)
            ? Optional.of(Call.NEGATIVE)
            : Vocabulary.word(text);
    // A result that is a number is another reading of the well, and no mark.
    if (said.isEmpty() && heading.contains("result") && Numerals.decimal(text).isPresent()) {
      said = Vocabulary.bit(text);
      if (said.isEmpty()) {
        return false;
      }
    }
    return switch (said.orElseThrow(
        () -> unknown(row, column, "ok, positive, negative or failed"))) {
      case POSITIVE -> call != Call.POSITIVE && !amplified;
      case NEGATIVE ->
          call == Call.POSITIVE
              && !(Vocabulary.isDash(text) && !heading.matches(".*(call|results?)"));
      case FAILED, MISSING -> true;
    };
  }

  private InputException unknown(Row row, int column, String known) {
    return new InputException(
        table.at(source, row, column)
            + ": the mark "
            + InputException.quote(row.cell(column))
            + " under "
            + InputException.quote(table.columns().header().cell(column))
            + " is not understood; write "
            + known
            + " there");
  }
}
