package dev.cgt.algebraic.family;

import dev.cgt.algebraic.plan.RecipeContest;
import dev.cgt.algebraic.recipe.Recipe;
import dev.cgt.algebraic.recipe.ReedSolomonRecipe;
import dev.cgt.algebraic.recipe.SinglesRecipe;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Spends the room between n and q^k on cheaper inner designs at the k points that carry an item's
 * digits. It is a knapsack: the most pools saved while the product of the radices stays at least n.
 */
final class RadixRestriction {
  private static final double TOLERANCE = 1e-9;

  private final BigInteger items;
  private final int order;
  private final int dimension;
  private final int points;
  private final Recipe full;
  private final double slack;
  private final List<Recipe> options;

  RadixRestriction(RecipeContest contest, int order, int dimension, int points, Recipe full) {
    items = contest.problem.items();
    this.order = order;
    this.dimension = dimension;
    this.points = points;
    this.full = full;
    slack = dimension * StrictMath.log(order) - Numbers.ln(items) + TOLERANCE;
    options =
        full instanceof SinglesRecipe
            ? List.of()
            : contest.planner.cheaperThan(
                order, Math.max(2, (int) Math.ceil(order / StrictMath.exp(slack))));
  }

  private double loss(Recipe option) {
    return StrictMath.log((double) order / option.size());
  }

  private int saving(Recipe option) {
    return (int) (full.pools() - option.pools());
  }

  /** Returns a bound on the pools that restricting can save. */
  double mostSaving() {
    if (full instanceof SinglesRecipe) {
      return dimension * (order - root()) + 1e-6;
    }
    double bestRate = 0;
    for (Recipe option : options) {
      bestRate = Math.max(bestRate, saving(option) / loss(option));
    }
    return options.isEmpty()
        ? 0
        : Math.min(bestRate * slack, (double) dimension * saving(options.get(options.size() - 1)));
  }

  private double root() {
    return StrictMath.exp(Numbers.ln(items) / dimension);
  }

  Recipe cheapest() {
    return full instanceof SinglesRecipe ? evenRadices() : knapsack();
  }

  /** Radices that differ by at most one have the largest product for their sum. */
  private Recipe evenRadices() {
    for (int sum = (int) Math.ceil(dimension * root() - 1e-6); ; sum++) {
      List<Recipe> digits = new ArrayList<>();
      for (int digit = 0; digit < dimension; digit++) {
        digits.add(new SinglesRecipe(sum / dimension + (digit < sum % dimension ? 1 : 0)));
      }
      Recipe recipe = assemble(digits);
      if (recipe.capacity().compareTo(items) >= 0) {
        return recipe;
      }
    }
  }

  private Recipe knapsack() {
    int most = (int) mostSaving();
    double[] leastLoss = new double[most + 1];
    Arrays.fill(leastLoss, 1, most + 1, Double.POSITIVE_INFINITY);
    // For each digit and total saving, the option taken, counted from 1.
    int[][] taken = new int[dimension][most + 1];
    double[] losses = options.stream().mapToDouble(this::loss).toArray();
    int[] savings = options.stream().mapToInt(this::saving).toArray();
    for (int digit = 0; digit < dimension; digit++) {
      double[] before = leastLoss.clone();
      for (int total = 0; total < most; total++) {
        for (int option = 0;
            option < losses.length
                && before[total] + losses[option] <= slack
                && total + savings[option] <= most;
            option++) {
          if (before[total] + losses[option] < leastLoss[total + savings[option]]) {
            leastLoss[total + savings[option]] = before[total] + losses[option];
            taken[digit][total + savings[option]] = option + 1;
          }
        }
      }
    }
    for (int total = most; ; total--) {
      if (leastLoss[total] <= slack) {
        Recipe recipe = assemble(trace(taken, total));
        if (recipe.capacity().compareTo(items) >= 0) {
          return recipe;
        }
      }
    }
  }

  private List<Recipe> trace(int[][] taken, int total) {
    List<Recipe> digits = new ArrayList<>();
    for (int digit = dimension - 1, rest = total; digit >= 0; digit--) {
      Recipe inner = taken[digit][rest] == 0 ? full : options.get(taken[digit][rest] - 1);
      digits.add(inner);
      rest -= saving(inner);
    }
    // The widest digit goes first, since it is the one that spreads items over the other points.
    digits.sort(Comparator.comparingLong(Recipe::pools).reversed());
    return digits;
  }

  private Recipe assemble(List<Recipe> digits) {
    List<Recipe> inners = new ArrayList<>(digits);
    inners.addAll(Collections.nCopies(points - dimension, full));
    return ReedSolomonRecipe.of(order, dimension, false, inners);
  }
}
