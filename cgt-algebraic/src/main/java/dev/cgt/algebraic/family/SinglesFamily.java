package dev.cgt.algebraic.family;

import dev.cgt.algebraic.field.Field;
import dev.cgt.algebraic.plan.Family;
import dev.cgt.algebraic.plan.RecipeContest;
import dev.cgt.algebraic.plan.RecipeReader;
import dev.cgt.algebraic.recipe.ExtendedRecipe;
import dev.cgt.algebraic.recipe.Recipe;
import dev.cgt.algebraic.recipe.RecipeText;
import dev.cgt.algebraic.recipe.SinglesRecipe;
import dev.cgt.api.Limits;
import java.util.Optional;

/** Reads single items, and the {@link ExtendedRecipe} that the contest applies to any offer. */
public final class SinglesFamily implements Family {
  @Override
  public void offer(RecipeContest contest) {
    // The search starts from the cost of testing singly.
  }

  @Override
  public Optional<Recipe> read(RecipeText term, RecipeReader parts) {
    if (term.is("plus", 3)) {
      return Optional.of(
          new ExtendedRecipe(
              parts.read(term.arguments().get(0)),
              term.number(1, 1, Limits.maxPools()),
              term.number(2, 1, 2 * Limits.maxErrors() + 1)));
    }
    return term.is("singles", 1)
        ? Optional.of(new SinglesRecipe(term.number(0, 1, Field.LARGEST)))
        : Optional.empty();
  }
}
