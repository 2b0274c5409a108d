package dev.cgt.lab;

import dev.cgt.api.Decoders;
import dev.cgt.api.Design;
import dev.cgt.api.Progress;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A design with the names of its samples and pools: what a design file holds. */
public record Screen(
    Design design,
    Samples samples,
    Labels pools,
    ControlWells controls,
    Optional<AssayModel> model) {
  public Screen(Design design, Samples samples, Labels pools) {
    this(design, samples, pools, ControlWells.NONE, Optional.empty());
  }

  public static Screen of(Design design, Samples samples) {
    return new Screen(design, samples, Labels.numbered(BigInteger.valueOf(design.poolCount())));
  }

  public Screen with(Design other) {
    return new Screen(other, samples, pools, controls, model);
  }

  public Screen assuming(Optional<AssayModel> other) {
    return new Screen(design, samples, pools, controls, other);
  }

  public Screen reserving(ControlWells wells) {
    for (String name : wells.wells().isEmpty() ? List.<String>of() : pools.names()) {
      if (Well.parse(name.substring(name.lastIndexOf(' ') + 1)).flatMap(wells::at).isPresent()) {
        throw new InputException(
            "the design has a pool in " + InputException.quote(name) + "; reserve another well");
      }
    }
    return new Screen(design, samples, pools, wells, model);
  }

  public Labels items() {
    return samples.labels();
  }

  public List<String> itemNames(List<BigInteger> items) {
    return items.stream().map(items()::get).toList();
  }

  public List<String> poolNames(IntStream indices) {
    return indices.mapToObj(pools::get).toList();
  }

  /** Returns the number of items in each pool, unless there are too many items to visit. */
  public Optional<int[]> poolSizes() {
    if (!Decoders.canScan(items().size(), design.maxPoolsPerItem())) {
      return Optional.empty();
    }
    int[] sizes = new int[design.poolCount()];
    forEachItem(
        Progress.none(),
        (item, pools, count) -> {
          for (int i = 0; i < count; i++) {
            sizes[pools[i]]++;
          }
        });
    return Optional.of(sizes);
  }

  /** Receives an item and its pools, in a buffer that the next item overwrites. */
  @FunctionalInterface
  public interface ItemVisitor {
    void visit(long item, int[] pools, int count);
  }

  public void forEachItem(Progress progress, ItemVisitor visitor) {
    long items = items().size().longValueExact();
    int[] buffer = new int[design.maxPoolsPerItem()];
    for (long item = 0; item < items; item++) {
      if (item % 1024 == 0) {
        progress.checkpoint(item, items);
      }
      visitor.visit(item, buffer, design.poolsOf(item, buffer));
    }
  }
}
