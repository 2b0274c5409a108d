package dev.cgt.algebraic;

import dev.cgt.api.Limits;
import dev.cgt.support.Numbers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Searches the fields for the cheapest {@link ReedSolomon} design. */
final class ReedSolomonFamily implements Family {
  /**
   * Under limits on pools, inner designs are tried only up to this field, to keep the search quick.
   */
  private static final int LARGEST_LIMITED_FIELD = 4096;

  /** A field that is worth restricting, and a floor under what that can cost. */
  private record Prospect(Restriction restriction, double floor) {}

  static long points(int dimension, int defectives, int errors) {
    return (long) defectives * (dimension - 1) + 1 + 2L * errors;
  }

  private static long points(Search search, int dimension) {
    return points(dimension, search.problem.maxDefectives(), search.problem.errors());
  }

  @Override
  public void offer(Search search) {
    if (search.isLimited()) {
      offerEven(search);
      offerFields(search, false, Field.LARGEST);
    }
    offerFields(search, true, search.isLimited() ? LARGEST_LIMITED_FIELD : Field.LARGEST);
  }

  private static int firstOrder(Search search) {
    return Field.nextOrder((int) Math.max(1, points(search, 2) - 2));
  }

  private static boolean isUsable(Search search, int order, int dimension) {
    long points = points(search, dimension);
    return dimension >= 2
        && points <= order + 1
        && points <= search.problem.maxPoolsPerItem().orElse(Integer.MAX_VALUE)
        && search.accepts(
            ListRecovery.work(
                dimension, (int) points, search.problem.maxDefectives(), search.problem.errors()));
  }

  /** A field of at least n / limit elements keeps evenly filled pools within a size limit. */
  private static void offerEven(Search search) {
    BigInteger smallest =
        Numbers.ceilDiv(
            search.problem.items(), BigInteger.valueOf(search.problem.maxPoolSize().orElse(1)));
    if (search.problem.maxPoolSize().isEmpty() || smallest.bitLength() > Integer.SIZE - 2) {
      return;
    }
    for (int order = Math.max(firstOrder(search), Field.nextOrder(smallest.intValue() - 1));
        order <= Field.LARGEST
            && order < search.items
            && order * points(search, 2) <= search.mostPools();
        order = Field.nextOrder(order)) {
      offerFull(
          search,
          order,
          Numbers.digitsFor(search.problem.items(), order),
          true,
          new Singles(order));
    }
  }

  private static void offerFull(
      Search search, int order, int dimension, boolean even, Recipe inner) {
    long points = points(search, dimension);
    if (points * inner.pools() <= search.mostPools()
        && isUsable(search, order, dimension)
        && !(even && points > order)) {
      search.offer(
          ReedSolomon.of(order, dimension, even, Collections.nCopies((int) points, inner)));
    }
  }

  private static void offerFields(Search search, boolean concatenate, int largestField) {
    BigInteger items = search.problem.items();
    int leastDimension = Math.max(2, Numbers.digitsFor(items, Field.LARGEST));
    long fullPoints = points(search, leastDimension) - leastDimension;
    // Far past the square root, a larger field only costs more.
    double largest =
        Math.min(
            Math.min(largestField, (double) search.items - 1),
            Math.max(firstOrder(search), 2 * Math.sqrt(items.doubleValue())));
    List<Prospect> prospects = new ArrayList<>();
    // A design holds at least half the items, and spreads them over q values at a point.
    double smallest =
        search.problem.maxPoolSize().isEmpty()
            ? 0
            : items.doubleValue() / 2 / (double) search.problem.maxPoolSize().getAsLong();
    for (int order = Math.max(firstOrder(search), Field.nextOrder(Math.max(1, (int) smallest - 1)));
        order <= largest;
        order = Field.nextOrder(order)) {
      Recipe inner = concatenate ? search.planner.inner(order) : new Singles(order);
      if (fullPoints * inner.pools() > search.mostPools()) {
        break;
      }
      int next = Field.nextOrder(order);
      if (concatenate
          && !search.isLimited()
          && next <= largest
          && search.planner.inner(next).pools() == inner.pools()) {
        // The next field holds more for the same price.
        continue;
      }
      int dimension = Numbers.digitsFor(items, order);
      if (search.isLimited() && breaksLimits(search, order, dimension, inner)) {
        continue;
      }
      offerFull(search, order, dimension, false, inner);
      if (items.doubleValue() <= 2 * Math.pow(order, dimension - 1.0)) {
        offerFull(search, order, dimension - 1, false, inner);
      }
      if (search.isLimited()) {
        offerFull(search, order, dimension, true, inner);
      }
      long points = points(search, dimension);
      if ((points - dimension) * inner.pools() < search.mostPools()
          && isUsable(search, order, dimension)) {
        Restriction restriction = new Restriction(search, order, dimension, (int) points, inner);
        prospects.add(
            new Prospect(
                restriction, (double) (points * inner.pools()) - restriction.mostSaving()));
      }
    }
    prospects.sort(Comparator.comparingDouble(Prospect::floor));
    for (Prospect prospect : prospects) {
      if (prospect.floor() <= (double) search.mostPools()) {
        search.offer(prospect.restriction().cheapest());
      }
    }
  }

  /** Rules a field out by its unrestricted points alone, before any recipe is made. */
  private static boolean breaksLimits(Search search, int order, int dimension, Recipe inner) {
    int fewer = Math.max(2, dimension - 1);
    BigInteger perValue = search.problem.items().divide(BigInteger.valueOf(2L * order));
    return !search.problem.allows(
        perValue.multiply(inner.largestPool(BigInteger.valueOf(order))),
        (points(search, fewer) - fewer) * inner.weight() + fewer);
  }

  @Override
  public Optional<Recipe> read(Term term) {
    boolean even = term.name().equals("even-rs");
    if (!even && !term.name().equals("rs")) {
      return Optional.empty();
    }
    int points = term.arguments().size() - 2;
    Term.check(points >= 2);
    int order = term.number(0, even ? points : points - 1, Field.LARGEST);
    int dimension = term.number(1, 2, Math.min(points, 500));
    List<Recipe> inners = new ArrayList<>();
    for (int point = 0; point < points; point++) {
      Term inner = term.arguments().get(2 + point);
      inners.add(
          point > 0 && inner.equals(term.arguments().get(1 + point))
              ? inners.get(point - 1)
              : inner.recipe());
      Term.check((point < dimension && !even) || Planner.size(inners.get(point)) >= order);
    }
    ReedSolomon recipe = ReedSolomon.of(order, dimension, even, inners);
    Term.check(recipe.pools() <= Limits.maxPools());
    return Optional.of(recipe);
  }
}
