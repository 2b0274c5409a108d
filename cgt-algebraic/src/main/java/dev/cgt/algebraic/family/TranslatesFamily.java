package dev.cgt.algebraic.family;

import dev.cgt.algebraic.recipe.BlockDesign;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Block designs made of all translates of a few base blocks in the group Z_a x Z_b.
 *
 * <p>Two translates share the points x and y only if x - y occurs twice as a difference within the
 * base blocks. In the Steiner systems here each non-zero difference occurs once, or only within a
 * block that is a subgroup, whose translates are disjoint. So two blocks share at most one point.
 * In the packing on 19 points no triple is a translate of another, so two blocks share at most two.
 */
public final class TranslatesFamily extends BlockFamily {
  @Override
  public Stream<BlockDesign> designs() {
    return Stream.of(
        steiner(5, 5, new int[][] {{0, 1, 5, 12}, {0, 2, 8, 17}}),
        steiner(37, 1, new int[][] {{0, 1, 3, 24}, {0, 4, 9, 15}, {0, 7, 17, 25}}),
        steiner(40, 1, new int[][] {{0, 1, 4, 13}, {0, 2, 7, 24}, {0, 6, 14, 25}, {0, 10, 20, 30}}),
        steiner(41, 1, new int[][] {{0, 1, 4, 11, 29}, {0, 2, 8, 17, 22}}),
        steiner(15, 3, new int[][] {{0, 1, 5, 17, 42}, {0, 2, 15, 22, 36}, {0, 3, 6, 9, 12}}),
        new BlockDesign(
            "translates",
            19,
            "cyclic packing of 5-sets on 19 points",
            19,
            76,
            5,
            2,
            1,
            () ->
                develop(
                    19,
                    1,
                    new int[][] {
                      {0, 1, 2, 5, 7}, {0, 1, 3, 9, 14}, {0, 1, 8, 10, 12}, {0, 3, 6, 10, 15}
                    })));
  }

  private static BlockDesign steiner(int a, int b, int[][] bases) {
    int points = a * b;
    int size = bases[0].length;
    return new BlockDesign(
        "translates",
        points,
        "Steiner system S(2," + size + "," + points + ")",
        points,
        points * (points - 1) / (size * (size - 1)),
        size,
        1,
        2,
        () -> develop(a, b, bases));
  }

  /** The point x + a y stands for (x, y). A block that is a subgroup has fewer translates. */
  private static List<int[]> develop(int a, int b, int[][] bases) {
    Set<BitSet> blocks = new LinkedHashSet<>();
    for (int[] base : bases) {
      for (int shift = 0; shift < a * b; shift++) {
        BitSet block = new BitSet();
        for (int point : base) {
          block.set((point + shift) % a + a * ((point / a + shift / a) % b));
        }
        blocks.add(block);
      }
    }
    return blocks.stream().map(block -> block.stream().toArray()).toList();
  }
}
