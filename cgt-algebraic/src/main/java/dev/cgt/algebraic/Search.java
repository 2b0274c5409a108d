package dev.cgt.algebraic;

import dev.cgt.api.Limits;
import dev.cgt.api.Problem;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One question to the planner, and the best answer so far. */
final class Search {
  final Planner planner;
  final Problem problem;

  /** The number of items, capped to fit a long. */
  final long items;

  private final boolean mustDecode;
  private final boolean forLadder;
  private @Nullable Recipe best;
  private long mostPools;

  Search(Planner planner, Problem problem, boolean mustDecode, boolean forLadder) {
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
  long mostPools() {
    return mostPools;
  }

  boolean accepts(double decodingWork) {
    return !mustDecode || decodingWork <= ListRecovery.WORK_LIMIT;
  }

  boolean isLimited() {
    return problem.maxPoolSize().isPresent() || problem.maxPoolsPerItem().isPresent();
  }

  /** Considers a recipe. If it holds too few items, the rest are tested singly. */
  void offer(Recipe offered) {
    if (offered.pools() > mostPools
        || (offered.capacity().bitLength() < 62
            && items - offered.capacity().longValue() > mostPools)) {
      return;
    }
    BigInteger missing = problem.items().subtract(offered.capacity());
    if (missing.compareTo(BigInteger.valueOf(mostPools)) > 0) {
      return;
    }
    Recipe recipe =
        missing.signum() > 0 ? new Extended(offered, missing.intValue(), copies()) : offered;
    if (recipe.pools() <= mostPools
        && recipe.tolerates(problem.maxDefectives(), problem.errors())
        && (!isLimited() || problem.allows(largestPool(recipe), recipe.weight()))
        && winsTie(recipe)) {
      best = recipe;
      mostPools = recipe.pools();
    }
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

  Optional<Recipe> best() {
    return Optional.ofNullable(best);
  }
}
