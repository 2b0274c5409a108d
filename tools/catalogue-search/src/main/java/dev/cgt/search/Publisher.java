package dev.cgt.search;

import com.google.common.collect.ImmutableList;
import dev.cgt.algebraic.AlgebraicProvider;
import dev.cgt.api.Problem;
import dev.cgt.api.Proposal;
import dev.cgt.support.Catalogue;
import dev.cgt.support.CatalogueEntry;
import dev.cgt.support.EvenOrder;
import dev.cgt.support.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Adds to the catalogues each design of the ledger that holds more items than any known one with as
 * few pools, either outright or under a common limit on pool size. It never changes or removes a
 * line.
 */
final class Publisher {
  private static final ImmutableList<Integer> POOL_LIMITS =
      ImmutableList.of(Goal.NO_LIMIT, 48, 32, 16);

  private final Path root;
  private final Consumer<String> log;
  private final Map<CatalogueFiles, List<CatalogueEntry>> known = new HashMap<>();

  private record Prepared(Goal goal, CatalogueEntry entry, String line) {}

  Publisher(Path root, Consumer<String> log) {
    this.root = root;
    this.log = log;
  }

  void publish(Ledger ledger) throws IOException {
    List<Prepared> all =
        ledger.all().entrySet().stream()
            .flatMap(slot -> prepare(slot.getKey().goal(), slot.getValue()).stream())
            .sorted(
                Comparator.comparing((Prepared one) -> one.goal().separable())
                    .thenComparingInt(one -> one.entry().pools())
                    .thenComparingInt(one -> -one.entry().size())
                    .thenComparing(Prepared::line))
            .toList();
    for (Prepared one : all) {
      List<CatalogueEntry> own = entries(one.goal().separable(), one.goal().defectives());
      if (own.stream().noneMatch(other -> other.name().equals(one.entry().name()))
          && POOL_LIMITS.stream().anyMatch(limit -> improves(one, limit))) {
        CatalogueFiles.of(root, one.goal()).add(one.entry(), one.line());
        own.add(one.entry());
        log.accept(
            "Added the "
                + (one.goal().separable() ? "separable " : "disjunct ")
                + one.entry().name());
      }
    }
  }

  /** Passes over a design that saves nothing, or whose first items would leave a pool empty. */
  private static Optional<Prepared> prepare(Goal goal, Finding finding) {
    String fields = finding.text(goal.tests()).strip().replace('\n', ';');
    long[] words = EvenOrder.first(finding.size(), Catalogue.expand(fields));
    if (words.length <= goal.tests()
        || Arrays.stream(words, 0, goal.tests() + 1).reduce(0, (a, b) -> a | b) != goal.allRows()) {
      return Optional.empty();
    }
    CatalogueEntry measured = CatalogueEntry.of(goal.defectives(), goal.tests(), words);
    CatalogueEntry entry = goal.separable() ? measured : allowingForLightWords(measured, words);
    return Optional.of(
        new Prepared(goal, entry, entry.name() + ";hash " + Arrays.hashCode(words) + ";" + fields));
  }

  /** The algebraic scheme takes weight - k overlap for the pools that k items leave to another. */
  private static CatalogueEntry allowingForLightWords(CatalogueEntry entry, long[] words) {
    int lightest = Arrays.stream(words).mapToInt(Long::bitCount).min().orElseThrow();
    return new CatalogueEntry(
        entry.defectives(),
        entry.pools(),
        entry.size(),
        entry.largestPool(),
        entry.weight(),
        entry.overlap() + entry.weight() - lightest,
        entry.slack(),
        entry.growth());
  }

  private List<CatalogueEntry> entries(boolean separable, int defectives) {
    return known.computeIfAbsent(
        new CatalogueFiles(root, separable, defectives), files -> new ArrayList<>(files.entries()));
  }

  private static int itemsWithin(CatalogueEntry entry, int limit) {
    return (int) Numbers.least(1, entry.size() + 1L, items -> entry.largestPool(items) > limit) - 1;
  }

  private boolean improves(Prepared one, int limit) {
    Goal goal = one.goal();
    int items = itemsWithin(one.entry(), limit);
    Stream<CatalogueEntry> rivals =
        Stream.of(false, goal.separable())
            .flatMap(separable -> entries(separable, goal.defectives()).stream());
    if (items <= goal.tests()
        || rivals.anyMatch(
            rival -> rival.pools() <= goal.tests() && itemsWithin(rival, limit) >= items)) {
      return false;
    }
    Problem.Builder problem = Problem.builder(items).maxDefectives(goal.defectives());
    return !(new AlgebraicProvider()
                .propose((limit == Goal.NO_LIMIT ? problem : problem.maxPoolSize(limit)).build())
            instanceof Proposal built
        && built.pools() <= goal.tests());
  }
}
