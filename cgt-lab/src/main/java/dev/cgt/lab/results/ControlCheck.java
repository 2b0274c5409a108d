package dev.cgt.lab.read.results;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Setting;
import java.util.Optional;

/** A control, what it should read if that is known, and what it read. */
public record ControlCheck(
    String name, String where, Optional<Call> expected, Call found, String value) {
  public static ControlCheck of(Measurement control) {
    Optional<Call> expected =
        Vocabulary.expectedOf(control.control()).or(() -> Vocabulary.expectedOf(control.name()));
    // A blank has nothing for an internal control to find, an empty Ct in it is no amplification,
    // and omitting one does not undo what grew in it.
    boolean byValue =
        expected.equals(Optional.of(Call.NEGATIVE))
            && (control.unmarked() == Call.POSITIVE || control.doubt().equals(Measurement.OMITTED));
    Call found =
        control.doubt().startsWith(InternalControl.FAILED) || byValue
            ? control.unmarked()
            : control.call();
    return new ControlCheck(control.control(), control.where(), expected, found, control.value());
  }

  public boolean isWrong() {
    return expected.isPresent()
        && expected.get() != found
        && !(expected.get() == Call.NEGATIVE
            && found == Call.MISSING
            && !value.equals(RunRecord.ABSENT));
  }

  /** Returns a sentence without its full stop. */
  public String describe() {
    return "The control "
        + InputException.quote(name)
        + " ("
        + where
        + ") "
        + (isWrong()
            ? "should be " + Setting.spelling(expected.orElseThrow()) + ", but is "
            : "is ")
        + Setting.spelling(found);
  }
}
