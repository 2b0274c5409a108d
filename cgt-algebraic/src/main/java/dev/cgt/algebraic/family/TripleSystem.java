package dev.cgt.algebraic.family;

import dev.cgt.algebraic.recipe.BlockDesign;
import dev.cgt.algebraic.recipe.BlockRecipe;
import dev.cgt.algebraic.recipe.Recipe;
import java.util.ArrayList;
import java.util.List;

/**
 * The most triples on v points with no pair repeated, which is 2-disjunct: two others cover at most
 * two of a triple's points. Odd v follow Bose and Skolem over three copies of a quasigroup; an even
 * v deletes a point from the next odd one.
 */
public final class TripleSystem {
  static final int MOST_POINTS = 1729;

  private final List<int[]> triples = new ArrayList<>();
  private final int order;

  public static Recipe recipe(int points) {
    int count = points * ((points - 1) / 2) / 3 - (points % 6 == 5 ? 1 : 0);
    return new BlockRecipe(
        new BlockDesign(
            "triples",
            points,
            "triples on " + points + " points",
            points,
            count,
            3,
            1,
            0,
            () -> new TripleSystem(points | 1).triples),
        0);
  }

  private TripleSystem(int points) {
    order = points / 3;
    for (int level = 0; level < 3; level++) {
      for (int x = 0; x < order; x++) {
        for (int y = x + 1; y < order; y++) {
          int half =
              order % 2 == 1
                  ? (x + y) * (order + 1) / 2 % order
                  : (x + y) % order / 2 + (x + y) % 2 * order / 2;
          boolean twisted = points % 6 == 5 && level == 2 && half > 0;
          add(
              point(x, level),
              point(y, level),
              point(twisted ? ((half - 1) ^ 1) + 1 : half, level + 1));
        }
      }
    }
    if (points % 6 == 5) {
      closeWithTwoPoints();
      return;
    }
    int diagonal = points % 6 == 3 ? order : order / 2;
    for (int x = 0; x < diagonal; x++) {
      add(point(x, 0), point(x, 1), point(x, 2));
      for (int level = 0; level < 3 && points % 6 == 1; level++) {
        add(3 * order, point(diagonal + x, level), point(x, level + 1));
      }
    }
  }

  /**
   * The twist leaves hexagons of unused pairs, whose sides go in turn to the two further points.
   */
  private void closeWithTwoPoints() {
    for (int x = 1; x < order; x += 2) {
      for (int side = 0; side < 6; side++) {
        add(
            3 * order + side % 2,
            point(x + side / 3, side),
            point(x + (side + 1) % 6 / 3, side + 1));
      }
    }
    // Five points remain, with room for two triples. The last point is in only one of them.
    add(point(0, 0), point(0, 1), point(0, 2));
    add(point(0, 0), 3 * order, 3 * order + 1);
  }

  private int point(int element, int level) {
    return 3 * element + level % 3;
  }

  private void add(int first, int second, int third) {
    triples.add(new int[] {first, second, third});
  }
}
