package dev.cgt.lab.read.results;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Message;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Setting;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** How a column's cells become calls. Whatever could be read two ways is refused. */
final class ValueRule {
  private static final BigDecimal LAST_CYCLE = BigDecimal.valueOf(60);
  private static final BigDecimal USUAL_RUN = BigDecimal.valueOf(40);

  private final Source source;
  private final int column;
  private final Optional<BigDecimal> cutoff;
  private final Optional<Call> emptyCt;
  private final boolean readsCt;

  ValueRule(Source source, ResultColumns columns, ResultOptions options) {
    this.source = source;
    column = columns.value();
    cutoff = options.ctCutoff();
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

  Call read(Row row) {
    String text = row.cell(column);
    if (Vocabulary.isEmptyValue(text)) {
      return emptyCt.orElse(Call.MISSING);
    }
    Optional<BigDecimal> number = Numerals.decimal(text);
    if (number.isPresent()) {
      return readsCt ? ofCt(row, number.get()) : ofBit(row, number.get());
    }
    if (Vocabulary.saysNoCt(text)) {
      // Among Ct values this is no amplification. Among calls it is a call that could not be made.
      return readsCt ? Call.NEGATIVE : Call.FAILED;
    }
    if (readsCt
        && text.startsWith(">")
        && Numerals.decimal(text.substring(1).strip())
            .filter(bound -> bound.compareTo(cutoff.orElse(USUAL_RUN)) >= 0)
            .isPresent()) {
      return Call.NEGATIVE;
    }
    return Vocabulary.word(text)
        .orElseThrow(
            () ->
                new InputException(
                    about(row)
                        + " is not a known result; use positive, negative, failed, 1, 0 or a Ct"
                        + " value"));
  }

  private Call ofCt(Row row, BigDecimal ct) {
    if (ct.signum() < 0 || ct.compareTo(LAST_CYCLE) > 0) {
      throw new InputException(about(row) + " cannot be a Ct value, which lies from 0 to 60");
    }
    return ct.signum() > 0 && ct.compareTo(cutoff.orElse(LAST_CYCLE)) <= 0
        ? Call.POSITIVE
        : Call.NEGATIVE;
  }

  private Call ofBit(Row row, BigDecimal value) {
    if (value.signum() != 0 && value.compareTo(BigDecimal.ONE) != 0) {
      throw new InputException(
          ResultOptions.CT_CUTOFF,
          about(row) + " is neither 0 nor 1; if these are Ct values, give ",
          ResultOptions.CT_CUTOFF);
    }
    return value.signum() == 0 ? Call.NEGATIVE : Call.POSITIVE;
  }

  /** Refuses what shows only in the column as a whole. */
  void checkTogether(List<Row> rows) {
    Set<String> texts = rows.stream().map(row -> row.cell(column)).collect(Collectors.toSet());
    boolean dashIsOdd =
        texts.stream().noneMatch(text -> text.startsWith("+"))
            && texts.stream()
                .anyMatch(
                    text ->
                        text.length() > 1
                            && Vocabulary.word(text).equals(Optional.of(Call.NEGATIVE)));
    for (Row row : rows) {
      String text = row.cell(column);
      if (dashIsOdd && Vocabulary.isDash(text)) {
        throw new InputException(
            about(row)
                + " could mean negative or missing, since other rows spell negative out; write"
                + " which");
      }
      if (readsCt && cutoff.isEmpty() && text.matches("(40|45|50)([.,]0*)?")) {
        throw new InputException(
            ResultOptions.CT_CUTOFF,
            about(row) + " may be the last cycle, written for no amplification; give ",
            ResultOptions.CT_CUTOFF);
      }
    }
  }

  private String about(Row row) {
    return source.at(row.number(), column) + ": " + InputException.quote(row.cell(column));
  }

  Message describe() {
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
