package dev.cgt.lab.plates;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Labels;
import dev.cgt.lab.Plate;
import dev.cgt.lab.Well;
import dev.cgt.lab.options.ExportOptions;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Which well holds which pool. Maps, worklists and the reading of results all go by this. */
public final class PoolLayout {
  private final Plate plate;
  private final int poolCount;
  private final List<Well> namedWells;

  /** Pools fill the plates in order, unless their labels are wells already. */
  public PoolLayout(Labels pools, Optional<Plate> size) {
    List<Well> wells =
        pools.names().stream().flatMap(name -> Well.parse(name).stream()).distinct().toList();
    poolCount = pools.size().intValue();
    // P1, P2 and so on are numbered pools, though they could be wells.
    boolean named =
        wells.size() == poolCount && wells.stream().anyMatch(well -> !well.rowName().equals("P"));
    namedWells = named ? wells : List.of();
    plate = size.orElseGet(() -> Plate.smallestFor(namedWells.stream()));
    if (!namedWells.stream().allMatch(plate::has)) {
      throw new InputException(
          ExportOptions.PLATE,
          "the pools are named after wells of a 384-well plate; use that size");
    }
  }

  public Plate plate() {
    return plate;
  }

  public int plateCount() {
    return plateOf(poolCount - 1) + 1;
  }

  /** Returns the plate, counted from 0. */
  public int plateOf(int pool) {
    return pool / plate.size();
  }

  public Well wellOf(int pool) {
    return namedWells.isEmpty() ? plate.well(pool) : namedWells.get(pool);
  }

  public OptionalInt poolAt(int plateIndex, Well well) {
    long pool =
        (long) plateIndex * plate.size()
            + (namedWells.isEmpty() ? plate.index(well) : namedWells.indexOf(well));
    boolean used =
        plate.has(well) && pool >= 0 && pool < poolCount && plateOf((int) pool) == plateIndex;
    return used ? OptionalInt.of((int) pool) : OptionalInt.empty();
  }

  public String describe(int pool) {
    return (plateCount() > 1 ? "plate " + (plateOf(pool) + 1) + ", " : "") + "well " + wellOf(pool);
  }
}
