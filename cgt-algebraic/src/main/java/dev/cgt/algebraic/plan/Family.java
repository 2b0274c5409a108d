package dev.cgt.algebraic.plan;

import dev.cgt.algebraic.recipe.Recipe;
import dev.cgt.algebraic.recipe.RecipeText;
import java.util.Optional;

/** A kind of recipe. To add one, write the class and list it in the provider. */
public interface Family {

  /** Offers the search each recipe of this kind that could be its best. */
  void offer(RecipeContest contest);

  /** Reads a stored recipe, or returns empty if it is of another kind. */
  Optional<Recipe> read(RecipeText term, RecipeReader parts);
}
