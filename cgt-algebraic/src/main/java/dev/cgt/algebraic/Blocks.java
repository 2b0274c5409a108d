package dev.cgt.algebraic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A block design with points as pools and blocks as items, less its last few points and every block
 * through them. It is disjunct as long as d overlaps cannot cover a block.
 */
record Blocks(BlockDesign design, int deleted, BigInteger capacity) implements Recipe {
  Blocks(BlockDesign design, int deleted) {
    this(design, deleted, BigInteger.valueOf(design.blocksAvoiding(deleted)));
  }

  /** A family with a fixed list of designs. */
  abstract static class Catalogue implements Family {
    abstract Stream<BlockDesign> designs();

    private static Stream<Blocks> variants(BlockDesign design) {
      return IntStream.rangeClosed(0, design.balance())
          .mapToObj(deleted -> new Blocks(design, deleted));
    }

    @Override
    public final void offer(Search search) {
      if (search.items <= 2 * Table.MOST_COLUMNS) {
        search
            .planner
            .catalogue(this, () -> designs().flatMap(Catalogue::variants))
            .forEach(search::offer);
      }
    }

    @Override
    public final Optional<Recipe> read(Term term) {
      return designs()
          .filter(
              design ->
                  term.is(design.name(), 2)
                      && term.number(0, 1, Integer.MAX_VALUE) == design.order())
          .findFirst()
          .map(design -> new Blocks(design, term.number(1, 0, design.balance())));
    }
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
    return Term.format(design.name(), design.order(), deleted);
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
    return new Table(first);
  }
}
