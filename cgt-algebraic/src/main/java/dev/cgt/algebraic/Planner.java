package dev.cgt.algebraic;

import dev.cgt.api.Problem;
import dev.cgt.api.Progress;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds the cheapest recipe for one d. Composed recipes need the best small designs, which it keeps
 * as a ladder: each rung holds more items than the one below, for more pools.
 */
final class Planner {
  private final int defectives;
  private final List<Recipe> rungs = new ArrayList<>();
  private final Map<Family, List<Recipe>> catalogues = new HashMap<>();

  /** No d-disjunct matrix on fewer than C(d + 2, 2) items has fewer rows than columns. */
  private final int singlesUpTo;

  Planner(int defectives) {
    this.defectives = defectives;
    singlesUpTo = (int) Math.min(Field.LARGEST, (defectives + 2L) * (defectives + 1) / 2 - 1);
  }

  /** Returns the best recipe that meets the problem and beats testing one by one. */
  Optional<Recipe> best(Problem problem, boolean mustDecode) {
    return run(new Search(this, problem, mustDecode, false));
  }

  static Optional<Recipe> run(Search search) {
    Progress.none().checkpoint(0, 1);
    for (Family family : Family.ALL) {
      family.offer(search);
    }
    return search.best();
  }

  /** Returns a floor under the pools of any design that beats testing so many items singly. */
  double fewestPools(BigInteger items) {
    return Math.max(
        singlesUpTo + 1.0,
        defectives * (items.bitLength() - 1 - Math.log(defectives) / Math.log(2)));
  }

  /** Returns the best design on a small number of items. */
  Recipe inner(int items) {
    if (items <= singlesUpTo) {
      return new Singles(items);
    }
    while (reach() < items) {
      int next = reach() + 1;
      Recipe rung =
          run(new Search(this, Problem.of(next, defectives), true, true))
              .orElseGet(() -> new Singles(next));
      while (!rungs.isEmpty() && rungs.get(rungs.size() - 1).pools() >= rung.pools()) {
        rungs.remove(rungs.size() - 1);
      }
      rungs.add(rung);
    }
    return rungs.get(
        (int) Numbers.least(0, rungs.size() - 1L, rung -> size(rungs.get((int) rung)) >= items));
  }

  private int reach() {
    return rungs.isEmpty() ? singlesUpTo : size(rungs.get(rungs.size() - 1));
  }

  /** Returns the designs that cost less than the best on so many items, dearest first. */
  List<Recipe> cheaperThan(int items, int fewestItems) {
    long cost = inner(items).pools();
    List<Recipe> cheaper = new ArrayList<>();
    for (int i = rungs.size() - 1; i >= 0 && size(rungs.get(i)) >= fewestItems; i--) {
      if (rungs.get(i).pools() < cost) {
        cheaper.add(rungs.get(i));
      }
    }
    for (int count = (int) Math.min(singlesUpTo, cost - 1); count >= fewestItems; count--) {
      cheaper.add(new Singles(count));
    }
    return cheaper;
  }

  /** Returns a family's fixed recipes that are d-disjunct, worked out once. */
  List<Recipe> catalogue(Family family, Supplier<Stream<? extends Recipe>> recipes) {
    return catalogues.computeIfAbsent(
        family,
        unused ->
            recipes
                .get()
                .filter(recipe -> recipe.tolerates(defectives, 0))
                .map(Recipe.class::cast)
                .toList());
  }

  /** Returns a recipe's capacity, capped to fit an int. */
  static int size(Recipe recipe) {
    return recipe.capacity().bitLength() < Integer.SIZE - 1
        ? recipe.capacity().intValue()
        : Integer.MAX_VALUE / 2;
  }
}
