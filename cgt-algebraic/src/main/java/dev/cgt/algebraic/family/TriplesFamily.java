package dev.cgt.algebraic.family;

import dev.cgt.algebraic.plan.Family;
import dev.cgt.algebraic.plan.RecipeContest;
import dev.cgt.algebraic.plan.RecipeReader;
import dev.cgt.algebraic.recipe.Recipe;
import dev.cgt.algebraic.recipe.RecipeText;
import dev.cgt.algebraic.recipe.StoredMatrix;
import java.util.Optional;

/** Offers the {@link TripleSystem}s of about the right size. */
public final class TriplesFamily implements Family {
  @Override
  public void offer(RecipeContest contest) {
    if (contest.items <= StoredMatrix.MOST_COLUMNS && contest.problem.maxDefectives() <= 2) {
      int near = (int) Math.sqrt(6.0 * (double) contest.items);
      for (int points = Math.max(7, near - 1);
          points <= Math.min(TripleSystem.MOST_POINTS, near + 3);
          points++) {
        contest.offer(TripleSystem.recipe(points));
      }
    }
  }

  @Override
  public Optional<Recipe> read(RecipeText term, RecipeReader parts) {
    return term.is("triples", 2)
        ? Optional.of(TripleSystem.recipe(term.number(0, 7, TripleSystem.MOST_POINTS)))
        : Optional.empty();
  }
}
