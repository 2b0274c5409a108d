package dev.cgt.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Draws groups that permute a design's rows. Every action of a group is a union of actions on the
 * cosets of subgroups, so it takes a classical group and picks subgroups whose indices sum to t.
 */
final class RowGroups {
  private static final int SUBGROUPS = 24;
  private static final int ATTEMPTS = 300;
  private static final int MOST_ORBITS = 9;

  private final int rows;
  private final SplittableRandom random;

  RowGroups(int rows, SplittableRandom random) {
    this.rows = rows;
    this.random = random;
  }

  /** Returns a group of about such an order. The lower bound yields if nothing reaches it. */
  Group draw(int leastOrder, int mostOrder) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      int least = leastOrder >> (attempt / 40);
      int spare =
          random.nextInt(4) == 0
              ? random.nextInt(rows / 4 + 1)
              : random.nextInt(2) * random.nextInt(4);
      int points = (rows - spare) / (1 + random.nextInt(2) * random.nextInt(7));
      if (points < 2) {
        continue;
      }
      Optional<Group> group =
          Group.generatedBy(new ClassicalGroups(random).on(points), points, mostOrder)
              .filter(parent -> parent.order() >= least)
              .flatMap(this::onRows)
              .filter(action -> action.order() >= least);
      if (group.isPresent()) {
        return group.get();
      }
    }
    return Group.trivial(rows);
  }

  private Optional<Group> onRows(Group parent) {
    List<Permutation> fixing =
        parent.elements().stream().filter(element -> element.image(0) == 0).toList();
    List<Group> subgroups = new ArrayList<>(List.of(parent, new Group(fixing, fixing)));
    for (int i = 0; i < SUBGROUPS; i++) {
      List<Permutation> from = i % 2 == 0 ? fixing : parent.elements();
      List<Permutation> generators =
          Stream.generate(() -> Words.pick(from, random).randomPower(random))
              .limit(random.nextInt(4))
              .toList();
      Group.generatedBy(generators, parent.points(), parent.order() / 2).ifPresent(subgroups::add);
    }
    List<Group> chosen = new ArrayList<>();
    for (int left = rows; left > 0; ) {
      int room = left;
      // Long orbits are favoured, since each short one tends to be overloaded or wasted.
      Group next =
          subgroups.stream()
              .filter(subgroup -> parent.order() / subgroup.order() <= room)
              .map(subgroup -> Map.entry(subgroup, random.nextDouble(0.3, 1) / subgroup.order()))
              .max(Map.Entry.comparingByValue())
              .orElseThrow()
              .getKey();
      chosen.add(next);
      left -= parent.order() / next.order();
      if (chosen.size() > MOST_ORBITS) {
        return Optional.empty();
      }
    }
    int[][] images = new int[parent.generators().size()][rows];
    int first = 0;
    for (Group subgroup : chosen) {
      first += actOnCosets(parent, subgroup, images, first);
    }
    return Group.generatedBy(
        Arrays.stream(images).map(Permutation::new).distinct().toList(), rows, parent.order());
  }

  private static int actOnCosets(Group parent, Group subgroup, int[][] images, int firstRow) {
    Map<Permutation, Integer> cosetOf = new HashMap<>();
    List<Permutation> representatives = new ArrayList<>();
    for (Permutation element : parent.elements()) {
      if (!cosetOf.containsKey(element)) {
        subgroup
            .elements()
            .forEach(member -> cosetOf.put(member.then(element), representatives.size()));
        representatives.add(element);
      }
    }
    for (int generator = 0; generator < images.length; generator++) {
      for (int coset = 0; coset < representatives.size(); coset++) {
        images[generator][firstRow + coset] =
            firstRow
                + requireNonNull(
                    cosetOf.get(
                        representatives.get(coset).then(parent.generators().get(generator))));
      }
    }
    return representatives.size();
  }
}
