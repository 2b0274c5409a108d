package dev.cgt.runner.engine;

import static com.google.common.base.Preconditions.checkArgument;

import dev.cgt.api.Decoders;
import dev.cgt.api.Decoding;
import dev.cgt.api.Design;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Takes the items that never reached their pools out of a design, and lists them for a test of
 * their own.
 */
final class Untested {
  private final Design design;
  private final Observations seen;
  private final int[] items;

  Untested(Design design, Observations seen) {
    this.design = design;
    this.seen = seen;
    checkArgument(
        seen.untested().isEmpty()
            || Decoders.canScan(design.spec().items(), design.maxPoolsPerItem()),
        "the design is too large to leave samples out");
    items = seen.untested().stream().mapToInt(BigInteger::intValueExact).sorted().toArray();
    checkArgument(
        design.spec().items().compareTo(BigInteger.valueOf(items.length)) > 0,
        "no sample was tested");
  }

  Design pooledDesign() {
    return items.length == 0
        ? design
        : DesignView.ofItems(
            design, design.spec().items().longValue() - items.length, this::original);
  }

  private long original(long pooled) {
    long item = pooled;
    for (int i = 0; i < items.length && items[i] <= item; i++) {
      item++;
    }
    return item;
  }

  Observations pooledObservations() {
    if (items.length == 0) {
      return seen;
    }
    Map<BigInteger, Observations.Test> retests = new HashMap<>();
    seen.retests()
        .forEach(
            (item, test) -> {
              int place = Arrays.binarySearch(items, item.intValue());
              if (place < 0) {
                retests.put(item.subtract(BigInteger.valueOf(~place)), test);
              }
            });
    return seen.withRetests(retests);
  }

  Conclusion complete(Conclusion pooled) {
    if (items.length == 0) {
      return pooled;
    }
    List<BigInteger> positives =
        merged(
            pooled.positives(),
            item -> seen.retests().containsKey(item) && seen.retests().get(item).positive());
    List<BigInteger> retest = merged(pooled.retest(), item -> !seen.retests().containsKey(item));
    return pooled.withItems(
        pooled.status() == Decoding.Status.IDENTIFIED && !retest.isEmpty()
            ? Decoding.Status.RETEST
            : pooled.status(),
        positives,
        retest,
        pooled.chances().map(known -> new Chances(known.assessment(), items, seen.retests())));
  }

  private List<BigInteger> merged(List<BigInteger> pooled, Predicate<BigInteger> belongs) {
    return Stream.concat(
            pooled.stream().map(item -> BigInteger.valueOf(original(item.longValue()))),
            seen.untested().stream().filter(belongs))
        .sorted()
        .toList();
  }
}
