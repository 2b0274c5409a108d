package dev.cgt.runner;

import dev.cgt.api.Guarantee;
import dev.cgt.api.Proposal;
import java.util.Optional;

/** A proposal that meets the problem, and whether a selection may pick it. */
public final class Candidate {
  private final Proposal proposal;

  private final double minDetection;

  Candidate(Proposal proposal, double minDetection) {
    this.minDetection = minDetection;
    this.proposal = proposal;
  }

  /** Returns the scheme's figures. */
  public Proposal proposal() {
    return proposal;
  }

  /** Returns whether it can be the best: true unless {@link #whyNotSelectable()} gives a reason. */
  public boolean isSelectable() {
    return whyNotSelectable().isEmpty();
  }

  /** Returns why it is listed only for comparison, if it is. */
  public Optional<String> whyNotSelectable() {
    boolean gamble = proposal.guarantee() == Guarantee.PROBABILISTIC && proposal.rounds() == 1;
    return proposal
        .unavailableReason()
        .or(() -> gamble ? Optional.of("used only when named") : Optional.empty())
        .or(
            () ->
                proposal
                    .figures()
                    .filter(figures -> figures.detection() < minDetection)
                    .map(figures -> "finds too few of the positives"));
  }

  @Override
  public String toString() {
    return proposal.toString();
  }
}
