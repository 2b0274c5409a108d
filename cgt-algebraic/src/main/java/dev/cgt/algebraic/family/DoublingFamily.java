package dev.cgt.algebraic.family;

import dev.cgt.algebraic.plan.Family;
import dev.cgt.algebraic.plan.RecipeContest;
import dev.cgt.algebraic.plan.RecipeReader;
import dev.cgt.algebraic.recipe.DoubledRecipe;
import dev.cgt.algebraic.recipe.Recipe;
import dev.cgt.algebraic.recipe.RecipeText;
import java.util.Optional;

/** Offers the best design on half the items, doubled. */
public final class DoublingFamily implements Family {
  /** Doubling costs about log2(n) pools, which only small designs can gain from. */
  private static final int LARGEST_BASE = 4096;

  @Override
  public void offer(RecipeContest contest) {
    if (contest.problem.maxDefectives() != 2
        || contest.items < 4
        || contest.items > 2 * LARGEST_BASE) {
      return;
    }
    int half = (int) (contest.items + 1) / 2;
    // The second offer, which ends in a single item, is cheaper just past a step in the rows.
    for (int baseItems : new int[] {half, half - 1}) {
      int rows = 2;
      while (DoubledRecipe.subsets(rows) < baseItems) {
        rows++;
      }
      contest.offer(new DoubledRecipe(contest.planner.inner(baseItems), rows));
    }
  }

  @Override
  public Optional<Recipe> read(RecipeText term, RecipeReader parts) {
    return term.is("double", 2)
        ? Optional.of(new DoubledRecipe(parts.read(term.arguments().get(0)), term.number(1, 2, 16)))
        : Optional.empty();
  }
}
