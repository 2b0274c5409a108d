package dev.cgt.support;

import dev.cgt.api.ConstructionProvider;
import dev.cgt.api.Design;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.api.Refusal;
import dev.cgt.api.Reply;
import java.util.Optional;

/**
 * A one-round scheme that meets limits on pools by splitting the items into equal batches, each
 * with pools of its own and room for all d defectives.
 */
public abstract class BatchedScheme implements ConstructionProvider {
  private static final String BATCHES = "batches";

  private final String id;
  private final Guarantee guarantee;
  private final int mostDefectives;

  /** A scheme that handles any d up to {@code mostDefectives}. */
  protected BatchedScheme(String id, Guarantee guarantee, int mostDefectives) {
    this.id = id;
    this.guarantee = guarantee;
    this.mostDefectives = mostDefectives;
  }

  /**
   * Sizes one batch, which need not meet the problem's limits; empty if the scheme has no design.
   */
  protected abstract Optional<Plan> plan(Problem batch);

  /** Builds one batch. */
  protected abstract Design build(DesignSpec batch);

  /** Says why {@link #plan} is empty. */
  protected String whyNoPlan(Problem problem) {
    return "needs more items";
  }

  /** Returns whether plans correct the wrong results that a problem asks for. */
  protected boolean correctsErrors() {
    return false;
  }

  @Override
  public final String id() {
    return id;
  }

  @Override
  public final Reply propose(Problem problem) {
    if (problem.maxDefectives() > mostDefectives) {
      return Refusal.because(mostDefectives == 1 ? "needs d = 1" : "needs d <= " + mostDefectives);
    }
    Optional<Plan> whole = plan(problem);
    if (problem.maxPoolSize().isEmpty() && problem.maxPoolsPerItem().isEmpty() && whole.isEmpty()) {
      return Refusal.because(whyNoPlan(problem));
    }
    if (whole.isPresent() && fits(problem, whole.get())) {
      return proposal(problem, whole.get(), 1);
    }
    Optional<Reply> split = split(problem);
    // The runner names the limit that the whole design breaks.
    return split
        .or(() -> whole.map(plan -> proposal(problem, plan, 1)))
        .orElseGet(() -> Refusal.because(whyNoPlan(problem)));
  }

  /** Finds about the fewest batches that meet the limits, by doubling and then bisecting. */
  private Optional<Reply> split(Problem problem) {
    long most = Math.min(Limits.maxPools(), Numbers.saturatedLong(problem.items()));
    if (!problem.allows(Numbers.ceilDiv(problem.items(), Limits.maxPools()), 1)) {
      return Optional.empty();
    }
    long tooFew = 1;
    long enough = 1;
    Optional<Plan> plan = Optional.empty();
    while (plan.isEmpty() && enough < most) {
      tooFew = enough;
      enough = Math.min(most, 2 * enough);
      plan = fittingPlan(problem, enough);
    }
    while (plan.isPresent() && enough - tooFew > 1) {
      long middle = (tooFew + enough) / 2;
      Optional<Plan> tried = fittingPlan(problem, middle);
      if (tried.isPresent()) {
        plan = tried;
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    long batches = enough;
    return plan.map(found -> proposal(problem, found, batches));
  }

  private Optional<Plan> fittingPlan(Problem problem, long batches) {
    return plan(problem.toBuilder().items(Numbers.ceilDiv(problem.items(), batches)).build())
        .filter(plan -> fits(problem, plan));
  }

  private static boolean fits(Problem problem, Plan plan) {
    return problem.allows(plan.largestPool(), plan.maxPoolsPerItem());
  }

  private Proposal proposal(Problem problem, Plan plan, long batches) {
    DesignSpec spec =
        plan.parameters()
            .apply(DesignSpec.of(id, problem))
            .withErrors(correctsErrors() ? problem.errors() : 0);
    return Proposal.builder(
            batches == 1 ? spec : spec.with(BATCHES, batches), guarantee, plan.pools() * batches)
        .maxPoolsPerItem(plan.maxPoolsPerItem())
        .largestPool(plan.largestPool())
        .description(
            batches == 1 ? plan.description() : batches + " batches, each " + plan.description())
        .build();
  }

  @Override
  public final Design restore(DesignSpec spec) {
    AbstractDesign.require(
        spec.maxDefectives() <= mostDefectives, "d is too large for this scheme");
    AbstractDesign.require(
        spec.errors() == 0 || correctsErrors(), "this scheme corrects no errors");
    if (!spec.parameters().containsKey(BATCHES)) {
      return build(spec);
    }
    int batches = spec.intValue(BATCHES, 2, Limits.maxPools());
    return new BatchedDesign(
        spec, batches, build(spec.withItems(Numbers.ceilDiv(spec.items(), batches))));
  }
}
