package dev.cgt.runner;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Refusal;
import dev.cgt.api.Reply;

/** Items in a square, pooled by rows, columns and diagonals, which finds two defectives. */
record GridProvider(int shift) implements ConstructionProvider {
  private static final int SIDE = 7;

  @Override
  public String id() {
    return "grid";
  }

  @Override
  public Reply propose(Problem problem) {
    return problem.maxDefectives() > 2
        ? Refusal.because("needs d <= 2")
        : Proposal.builder(DesignSpec.of(id(), problem), Guarantee.DISJUNCT, 3 * SIDE).build();
  }

  @Override
  public Design restore(DesignSpec spec) {
    return new ListedDesign(
        spec,
        Guarantee.DISJUNCT,
        3 * SIDE,
        0,
        item ->
            new int[] {
              item / SIDE, SIDE + item % SIDE, 2 * SIDE + (item / SIDE + item + shift) % SIDE
            });
  }
}
