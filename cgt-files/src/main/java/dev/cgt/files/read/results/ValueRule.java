package dev.cgt.lab.read.results;

import dev.cgt.lab.Faults;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Message;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Setting;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** How a column's cells become calls. Whatever could be read two ways is refused. */
final class ValueRule {
  private static final BigDecimal USUAL_RUN = BigDecimal.valueOf(40);
  // No real curve crosses its threshold sooner, and no optical density is higher.
  private static final BigDecimal EARLIEST_CYCLE = BigDecimal.valueOf(5);

  private final Source source;
  private final ResultColumns columns;
  private final Optional<BigDecimal> cutoff;
  private final Optional<BigDecimal> threshold;
  private final Optional<Call> emptyCt;
  private final boolean isSignal;
  private final boolean readsCt;

  ValueRule(Source source, ResultColumns columns, ResultOptions options) {
    this.source = source;
    this.columns = columns;
    cutoff = options.ctCutoff();
    threshold = options.positiveAbove();
    isSignal = !columns.holdsCt() && Headings.SIGNAL.matcher(Row.fold(columns.heading())).matches();
    readsCt = cutoff.isPresent() || columns.holdsCt();
    emptyCt =
        options
            .emptyCt()
            .map(choice -> choice == ResultOptions.EmptyCt.NEGATIVE ? Call.NEGATIVE : Call.FAILED)
            .or(() -> columns.isCfx() ? Optional.of(Call.NEGATIVE) : Optional.empty())
            .filter(unused -> readsCt);
  }

  boolean readsCt() {
    return readsCt;
  }

  private Optional<BigDecimal> number(Row row) {
    return Numerals.decimal(row.cell(columns.value()));
  }

  boolean hasCt(Row row) {
    return readsCt && number(row).filter(ct -> ct.signum() > 0).isPresent();
  }

  boolean isNearCutoff(Row row) {
    return cutoff
        .flatMap(limit -> number(row).map(limit::subtract))
        .filter(gap -> gap.abs().compareTo(BigDecimal.ONE) <= 0)
        .isPresent();
  }

  Call read(ResultTable table, Row row) {
    String text = row.cell(columns.value());
    if (Vocabulary.isEmptyValue(text)) {
      return emptyCt.orElse(Call.MISSING);
    }
    Optional<BigDecimal> number = number(row);
    if (number.isPresent()) {
      return threshold.isPresent()
          ? ofSignal(table, row, number.get())
          : readsCt ? ofCt(table, row, number.get()) : ofBit(table, row);
    }
    if (Vocabulary.saysNoCt(text)) {
      // Among Ct values this is no amplification. Among calls it is a call that could not be made.
      return readsCt ? Call.NEGATIVE : Call.FAILED;
    }
    Optional<BigDecimal> bound = Numerals.decimal(text.substring(1).strip());
    if (text.startsWith(">")
        && bound
            .filter(
                least ->
                    readsCt
                        ? least.compareTo(cutoff.orElse(USUAL_RUN)) >= 0
                        : threshold.filter(limit -> least.compareTo(limit) >= 0).isPresent())
            .isPresent()) {
      return readsCt ? Call.NEGATIVE : Call.POSITIVE;
    }
    if (text.startsWith("<")
        && bound
            .flatMap(most -> threshold.filter(limit -> most.compareTo(limit) <= 0))
            .isPresent()) {
      return Call.NEGATIVE;
    }
    if (threshold.isPresent() && text.matches("(?i)ovr?flw|over(flow)?")) {
      return Call.POSITIVE;
    }
    return Vocabulary.word(text)
        .orElseThrow(
            () ->
                new InputException(
                    about(table, row)
                        + " is not a known result; use positive, negative, failed, 1, 0 or a Ct"
                        + " value"));
  }

  private Call ofSignal(ResultTable table, Row row, BigDecimal value) {
    BigDecimal limit = threshold.orElseThrow();
    boolean positive = value.compareTo(limit) > 0;
    // 1,200 copies and an optical density of 1,200 are written alike.
    if (!positive
        && row.cell(columns.value()).matches("[1-9]\\d{0,2},\\d{3}")
        && value.movePointRight(3).compareTo(limit) > 0) {
      throw new InputException(
          about(table, row)
              + " could have a decimal comma or a thousands separator; save the numbers without"
              + " separators");
    }
    return positive ? Call.POSITIVE : Call.NEGATIVE;
  }

  private Call ofCt(ResultTable table, Row row, BigDecimal ct) {
    if (ct.signum() < 0 || ct.compareTo(ResultOptions.LAST_CYCLE) > 0) {
      throw new InputException(
          about(table, row) + " cannot be a Ct value, which lies from 0 to 60");
    }
    return ct.signum() > 0 && ct.compareTo(cutoff.orElse(ResultOptions.LAST_CYCLE)) <= 0
        ? Call.POSITIVE
        : Call.NEGATIVE;
  }

  private Call ofBit(ResultTable table, Row row) {
    return Vocabulary.bit(row.cell(columns.value()))
        .orElseThrow(
            () ->
                isSignal
                    ? new InputException(
                        ResultOptions.POSITIVE_ABOVE,
                        about(table, row) + " is a reading; say from where it is positive with ",
                        ResultOptions.POSITIVE_ABOVE)
                    : new InputException(
                        ResultOptions.CT_CUTOFF,
                        about(table, row) + " is neither 0 nor 1; for Ct values give ",
                        ResultOptions.CT_CUTOFF,
                        ", and for readings where higher is positive, ",
                        ResultOptions.POSITIVE_ABOVE));
  }

  /** Adds what shows only in the column as a whole, and returns the settings that act on it. */
  Set<Setting<?>> checkTogether(ResultTable table, List<Row> rows, Faults faults) {
    Set<String> texts =
        rows.stream().map(row -> row.cell(columns.value())).collect(Collectors.toSet());
    List<BigDecimal> numbers =
        texts.stream().flatMap(text -> Numerals.decimal(text).stream()).toList();
    boolean onlyBits =
        texts.stream()
            .allMatch(text -> Numerals.decimal(text).isEmpty() || Vocabulary.bit(text).isPresent());
    String column =
        "the values"
            + (columns.heading().isEmpty()
                ? ""
                : " under " + InputException.quote(columns.heading()));
    long early =
        numbers.stream()
            .filter(value -> value.signum() != 0 && value.compareTo(EARLIEST_CYCLE) < 0)
            .count();
    if (cutoff.isPresent()
        && (isSignal || (!columns.holdsCt() && !onlyBits && 3 * early > numbers.size()))) {
      faults.add(
          source.error(
              ResultOptions.CT_CUTOFF,
              column + " are not Ct values, so ",
              ResultOptions.CT_CUTOFF,
              " cannot apply; where higher is positive, give ",
              ResultOptions.POSITIVE_ABOVE));
    }
    if (threshold.isPresent() && columns.holdsCt()) {
      faults.add(
          source.error(
              ResultOptions.POSITIVE_ABOVE,
              column + " are Ct values, where lower is positive; give ",
              ResultOptions.CT_CUTOFF,
              " in place of ",
              ResultOptions.POSITIVE_ABOVE));
    }
    boolean dashIsOdd =
        texts.stream().noneMatch(text -> text.startsWith("+"))
            && texts.stream()
                .anyMatch(
                    text ->
                        text.length() > 1
                            && Vocabulary.word(text).equals(Optional.of(Call.NEGATIVE)));
    for (Row row : rows) {
      String text = row.cell(columns.value());
      if (Vocabulary.isDash(text) && (dashIsOdd || threshold.isPresent())) {
        faults.add(
            new InputException(
                about(table, row)
                    + " could mean negative or missing, since other rows spell their result out;"
                    + " write which"));
      }
      if (readsCt && cutoff.isEmpty() && text.matches("(40|45|50)([.,]0*)?")) {
        faults.add(
            new InputException(
                ResultOptions.CT_CUTOFF,
                about(table, row) + " may be the last cycle, written for no amplification; give ",
                ResultOptions.CT_CUTOFF));
      }
    }
    boolean hasCts =
        columns.holdsCt()
            || (readsCt
                && texts.stream()
                    .anyMatch(
                        text ->
                            Vocabulary.saysNoCt(text)
                                || Vocabulary.bit(text).equals(Optional.of(Call.NEGATIVE))))
            || (readsCt && !onlyBits);
    return hasCts
        ? Set.of(ResultOptions.CT_CUTOFF, ResultOptions.EMPTY_CT)
        : numbers.isEmpty() ? Set.of() : Set.of(ResultOptions.POSITIVE_ABOVE);
  }

  private String about(ResultTable table, Row row) {
    return table.at(source, row, columns.value())
        + ": "
        + InputException.quote(row.cell(columns.value()));
  }

  Message describe() {
    if (threshold.isPresent()) {
      return Message.of("a reading above " + Numerals.plain(threshold.get()) + " is positive");
    }
    if (!readsCt) {
      return Message.of("words, signs or 1 and 0, as written");
    }
    return Message.of(
        cutoff
            .map(value -> Message.of("a Ct up to " + Numerals.plain(value) + " is positive"))
            .orElse(
                Message.of("any Ct is positive, as no ", ResultOptions.CT_CUTOFF, " was given")),
        "; 0 and Undetermined are negative"
            + emptyCt.map(call -> "; an empty or NaN Ct is " + Setting.spelling(call)).orElse(""));
  }
}
