package dev.cgt.lab.job;

import dev.cgt.api.Outcome;
import dev.cgt.lab.AssayModel;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Screen;
import dev.cgt.lab.read.results.RunRecord;
import java.util.List;
import java.util.Optional;

/**
 * A conclusion, with what it was drawn from. The outcome includes any repeated pools, and the model
 * is the one that was used.
 */
public record Verdict(
    Screen screen,
    Optional<AssayModel> model,
    Outcome outcome,
    Conclusion conclusion,
    boolean retested,
    RunRecord run) {
  public List<String> positives() {
    return screen.itemNames(conclusion.positives());
  }

  public List<String> retests() {
    return screen.itemNames(conclusion.retest());
  }

  public List<String> suspectPools() {
    return screen.poolNames(conclusion.suspectPools().stream().mapToInt(Integer::intValue));
  }

  public Notes notes() {
    return run.notes();
  }
}
