package dev.cgt.algebraic.family;

import dev.cgt.algebraic.plan.Family;
import dev.cgt.algebraic.plan.RecipeContest;
import dev.cgt.algebraic.plan.RecipeReader;
import dev.cgt.algebraic.recipe.Recipe;
import dev.cgt.algebraic.recipe.RecipeText;
import dev.cgt.algebraic.recipe.SumRecipe;
import java.util.Optional;

/** Offers each design that is too small, with the best one for the rest beside it. */
public final class SumFamily implements Family {
  @Override
  public void offer(RecipeContest contest) {
    for (Recipe base : contest.tooSmall()) {
      contest.bestForRest(base).ifPresent(rest -> contest.offer(new SumRecipe(base, rest)));
    }
  }

  @Override
  public Optional<Recipe> read(RecipeText term, RecipeReader parts) {
    return term.is("sum", 2)
        ? Optional.of(
            new SumRecipe(parts.read(term.arguments().get(0)), parts.read(term.arguments().get(1))))
        : Optional.empty();
  }
}
