package dev.cgt.algebraic.recipe;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A block design with points as pools and blocks as items, less its last few points and every block
 * through them. It is disjunct as long as d overlaps cannot cover a block.
 */
public record BlockRecipe(BlockDesign design, int deleted, BigInteger capacity) implements Recipe {
  public BlockRecipe(BlockDesign design, int deleted) {
    this(design, deleted, BigInteger.valueOf(design.blocksAvoiding(deleted)));
  }

  @Override
  public long pools() {
    return (long) design.points() - deleted;
  }

  @Override
  public int weight() {
    return design.size();
  }

  @Override
  public BigInteger largestPool(BigInteger items) {
    return BigInteger.valueOf(design.mostThroughAPoint());
  }

  @Override
  public boolean tolerates(int defectives, int errors) {
    return design.size() - defectives * design.overlap() > 2 * errors;
  }

  @Override
  public String text() {
    return RecipeText.format(design.name(), design.order(), deleted);
  }

  @Override
  public String words() {
    return design.words()
        + (deleted == 0 ? "" : ", less " + deleted + (deleted == 1 ? " point" : " points"));
  }

  /** Blocks that reach a new point go first, so that using only some leaves no pool empty. */
  @Override
  public Matrix build() {
    List<int[]> first = new ArrayList<>();
    List<int[]> rest = new ArrayList<>();
    BitSet reached = new BitSet();
    for (int[] block : design.generator().get()) {
      Arrays.sort(block);
      if (block[block.length - 1] < pools()) {
        (Arrays.stream(block).allMatch(reached::get) ? rest : first).add(block);
        Arrays.stream(block).forEach(reached::set);
      }
    }
    first.addAll(rest);
    return new StoredMatrix(first);
  }
}
