package dev.cgt.lab.job;

import dev.cgt.api.Decoding;
import dev.cgt.api.Outcome;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Screen;
import java.util.List;

/** A decoding, with what it was drawn from. */
public record Verdict(
    Screen screen, Outcome outcome, Decoding decoding, boolean retested, Notes notes) {
  public List<String> positives() {
    return screen.itemNames(decoding.defectives());
  }

  public List<String> retests() {
    return screen.itemNames(decoding.retest());
  }
}
