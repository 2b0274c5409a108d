package dev.cgt.lab.read.results;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Setting;
import java.util.List;

/** Notes what a file of results holds. */
final class Reading {
  private Reading() {}

  /** Notes the control wells, and warns of each that reads wrongly. */
  static void setAside(Notes notes, List<Measurement> controls) {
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
                  notes.warn(
                      "The control "
                          + InputException.quote(control.control())
                          + " ("
                          + control.where()
                          + ") should be "
                          + Setting.spelling(expected)
                          + ", but is "
                          + Setting.spelling(control.call())
                          + ". The run may be invalid."));
    }
  }

  static void count(Notes notes, String noun, long positive, long negative, long failed) {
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
