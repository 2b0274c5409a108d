package dev.cgt.algebraic.family;

import dev.cgt.algebraic.plan.Family;
import dev.cgt.algebraic.plan.RecipeContest;
import dev.cgt.algebraic.plan.RecipeReader;
import dev.cgt.algebraic.recipe.Recipe;
import dev.cgt.algebraic.recipe.RecipeText;
import dev.cgt.algebraic.recipe.SearchedRecipe;
import dev.cgt.support.Catalogue;
import dev.cgt.support.CatalogueEntry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** The codes that cgt's own search has found. */
public final class SearchedFamily implements Family {
  static final Catalogue CATALOGUE =
      new Catalogue(name -> SearchedFamily.class.getResourceAsStream("catalogue/" + name));

  private static final int MOST_DEFECTIVES = 6;
  private static final int SMALLER_ENTRIES = 3;

  @Override
  public void offer(RecipeContest contest) {
    int defectives = contest.problem.maxDefectives();
    if (contest.isLimited() || contest.problem.errors() > 0) {
      // A code for a larger d may be lighter, or may have pools to spare for wrong results.
      for (int own = defectives; own <= MOST_DEFECTIVES; own++) {
        for (CatalogueEntry entry : CATALOGUE.entries(own)) {
          if (entry.pools() <= contest.mostPools()
              && entry.size() + contest.mostPools() - entry.pools() >= contest.items) {
            contest.offer(new SearchedRecipe(CATALOGUE, entry));
          }
        }
      }
      return;
    }
    // Only the first entry that is large enough matters, and the few before it, to add to.
    Deque<CatalogueEntry> last = new ArrayDeque<>();
    for (CatalogueEntry entry : CATALOGUE.entries(defectives)) {
      if (last.isEmpty()
          || (last.getFirst().size() < contest.items && entry.size() > last.getFirst().size())) {
        last.addFirst(entry);
      }
    }
    last.stream()
        .limit(SMALLER_ENTRIES + 1L)
        .forEach(entry -> contest.offer(new SearchedRecipe(CATALOGUE, entry)));
  }

  @Override
  public Optional<Recipe> read(RecipeText term, RecipeReader parts) {
    return term.is("searched", 1)
        ? Optional.of(new SearchedRecipe(CATALOGUE, CATALOGUE.find(term.arguments().get(0).name())))
        : Optional.empty();
  }
}
