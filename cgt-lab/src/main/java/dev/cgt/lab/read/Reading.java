package dev.cgt.lab.read;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Options;
import java.util.ArrayList;
import java.util.List;

/** How files of results were read, and what the reader should look at. */
public final class Reading {
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  public List<String> notes() {
    return notes;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Notes the control wells, and warns of each that reads wrongly. */
  public void setAside(List<Measurement> controls) {
    if (!controls.isEmpty()) {
      notes.add(
          "Set aside "
              + Numerals.count(controls.size(), "control")
              + ": "
              + InputException.few(controls.stream().map(Measurement::control).distinct().toList())
              + ".");
    }
    for (Measurement control : controls) {
      Vocabulary.expectedOf(control.control())
          .filter(expected -> expected != control.call())
          .ifPresent(
              expected ->
                  warnings.add(
                      "The control "
                          + InputException.quote(control.control())
                          + " ("
                          + control.where()
                          + ") should be "
                          + Options.spelling(expected)
                          + ", but is "
                          + Options.spelling(control.call())
                          + ". The run may be invalid."));
    }
  }

  public void count(String noun, long positive, long negative, long failed) {
    notes.add(
        Numerals.count(positive + negative + failed, noun)
            + ": "
            + Numerals.grouped(positive)
            + " positive, "
            + Numerals.grouped(negative)
            + " negative"
            + (failed > 0 ? ", " + Numerals.grouped(failed) + " failed." : "."));
  }
}
