package dev.cgt.algebraic.plan;

import dev.cgt.algebraic.decode.ListRecovery;
import dev.cgt.algebraic.recipe.ExtendedRecipe;
import dev.cgt.algebraic.recipe.Recipe;
import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One question to the planner, and the best answer so far. */
public final class RecipeContest {
  public final Planner planner;
  public final Problem problem;

  /** The number of items, capped to fit a long. */
  public final long items;

  private final boolean mustDecode;
  private final boolean forLadder;
  private final List<Recipe> tooSmall = new ArrayList<>();
  private @Nullable Recipe best;
  private long mostPools;

  RecipeContest(Planner planner, Problem problem, boolean mustDecode, boolean forLadder) {
    this.planner = planner;
    this.problem = problem;
    this.mustDecode = mustDecode;
    this.forLadder = forLadder;
    items = Numbers.saturatedLong(problem.items());
    mostPools = Math.min(Limits.maxPools(), Math.min(items, Integer.MAX_VALUE) * copies() - 1);
  }

  /** Returns how many pools of its own an item needs to outvote the wrong results. */
  int copies() {
    return 2 * problem.errors() + 1;
  }

  /** Returns the most pools that an offer can have and still be kept. */
  public long mostPools() {
    return mostPools;
  }

  public boolean accepts(double decodingWork) {
    return !mustDecode || decodingWork <= ListRecovery.WORK_LIMIT;
  }

  public boolean isLimited() {
    return problem.maxPoolSize().isPresent() || problem.maxPoolsPerItem().isPresent();
  }

  /** Considers a recipe. If it holds too few items, the rest are tested singly. */
  public void offer(Recipe offered) {
    if (offered.pools() > mostPools
        || offered.capacity().bitLength() + 1 < problem.items().bitLength()) {
      return;
    }
    BigInteger missing = problem.items().subtract(offered.capacity());
    // Under limits most offers fail, which would leave too much to search; batches serve there.
    if (!isLimited() && missing.signum() > 0 && missing.compareTo(offered.capacity()) <= 0) {
      tooSmall.add(offered);
    }
    if (missing.compareTo(BigInteger.valueOf(mostPools)) > 0) {
      return;
    }
    Recipe recipe =
        missing.signum() > 0 ? new ExtendedRecipe(offered, missing.intValue(), copies()) : offered;
    if (recipe.pools() <= mostPools
        && recipe.tolerates(problem.maxDefectives(), problem.errors())
        && (!isLimited() || problem.allows(largestPool(recipe), recipe.weight()))
        && winsTie(recipe)) {
      best = recipe;
      mostPools = recipe.pools();
    }
  }

  /** Returns the offers so far that hold at least half of the items, but not all. */
  public List<Recipe> tooSmall() {
    return List.copyOf(tooSmall);
  }

  /** Searches for a design on the items that a recipe lacks, if together they can be the best. */
  public Optional<Recipe> bestForRest(Recipe base) {
    BigInteger missing = problem.items().subtract(base.capacity());
    long budget = mostPools - base.pools() - 1;
    if ((double) budget < planner.fewestPools(missing)
        || !base.tolerates(problem.maxDefectives(), problem.errors())) {
      return Optional.empty();
    }
    RecipeContest rest =
        new RecipeContest(
            planner, problem.toBuilder().items(missing).build(), mustDecode, forLadder);
    rest.mostPools = Math.min(rest.mostPools, budget);

    return planner.run(rest);
  }

  private boolean winsTie(Recipe recipe) {
    if (best == null || recipe.pools() < best.pools()) {
      return true;
    }
    return forLadder
        ? recipe.capacity().compareTo(best.capacity()) > 0
        : largestPool(recipe).compareTo(largestPool(best)) < 0;
  }

  private BigInteger largestPool(Recipe recipe) {
    return recipe.largestPool(problem.items()).min(problem.items());
  }

  public Optional<Recipe> best() {
    return Optional.ofNullable(best);
  }
}
