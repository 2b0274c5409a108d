package dev.cgt.lab.write;

import dev.cgt.lab.Plate;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Set;

/** One liquid handler's file format. Volumes are in microlitres. */
interface Robot {
  /** One transfer of a sample to a pool. */
  @FunctionalInterface
  interface Transfers {
    void add(String sample, Place from, Place to);
  }

  BigDecimal usualVolume();

  Plate usualSourcePlate();

  /** Throws {@link InputException} for a volume or a source plate's name that it cannot take. */
  void check(BigDecimal volume, Set<String> plateNames);

  /** Writes the start of the file, and returns what writes the rest. */
  Transfers start(Writer out, BigDecimal volume);
}
