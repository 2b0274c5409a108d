package dev.cgt.algebraic;

import java.util.List;
import java.util.Optional;

/** A kind of recipe. To add one, write the class and list it in {@link #ALL}. */
interface Family {
  /** In the order searched: cheap offers come first, so that they prune the costly search. */
  List<Family> ALL =
      List.of(
          new Singles.Kind(),
          new TripleSystem.Kind(),
          new DifferenceFamily(),
          new GolayDesign(),
          new Geometry(),
          new Doubled.Kind(),
          new ReedSolomonFamily(),
          new Sum.Kind());

  /** Offers the search each recipe of this kind that could be its best. */
  void offer(Search search);

  /** Reads a stored recipe, or returns empty if it is of another kind. */
  Optional<Recipe> read(Term term);
}
