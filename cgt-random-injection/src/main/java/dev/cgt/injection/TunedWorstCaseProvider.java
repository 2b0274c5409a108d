package dev.cgt.injection;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Refusal;
import dev.cgt.api.Reply;

/**
 * Sample injection tuned for the least worst-case total, {@code two-round-worst-case}. It keeps the
 * promise of {@link RakeWinnowProvider} with about half the tests.
 */
public final class TunedWorstCaseProvider implements ConstructionProvider {
  /** Creates the provider. */
  public TunedWorstCaseProvider() {}

  @Override
  public String id() {
    return "two-round-worst-case";
  }

  @Override
  public String description() {
    return "Random injection tuned for the least worst-case total; two rounds";
  }

  @Override
  public Reply propose(Problem problem) {
    if (problem.maxRounds() < 2) {
      return Refusal.because("needs two rounds");
    }
    Reply injected = new WorstCaseTuning(id(), problem).best();
    long toBeat = injected instanceof Proposal proposal ? proposal.tests() : Long.MAX_VALUE;
    return LayeredWorstCase.best(id(), problem, toBeat).map(Reply.class::cast).orElse(injected);
  }

  @Override
  public Design restore(DesignSpec spec) {
    return spec.parameters().containsKey(LayeredWorstCase.LAYERED)
        ? new LayeredDesign(spec)
        : new InjectionDesign(spec);
  }
}
