package dev.cgt.files.read.results;

import com.google.common.collect.ImmutableList;
import java.util.Optional;

/** Every known layout, the most particular first. */
final class ResultLayouts {
  private static final ImmutableList<ResultLayout> ALL =
      ImmutableList.of(
          new RdmlLayout(),
          new MicLayout(),
          new SoftMaxLayout(),
          new PlateGridLayout(),
          new HeadedLayout(),
          new BareColumnLayout(),
          new UnheadedLayout());

  private ResultLayouts() {}

  /** The last layout takes any file, or says why it cannot. */
  static Readings read(ResultFile file) {
    for (ResultLayout layout : ALL) {
      Optional<Readings> readings = layout.read(file);
      if (readings.isPresent()) {
        return readings.get();
      }
    }
    throw file.source().error("there is no table of results");
  }
}
