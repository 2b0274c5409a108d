package dev.cgt.lab.read.results;

import com.google.common.collect.ImmutableList;
import java.util.List;

/** Every known layout, the most particular first. */
final class ResultLayouts {
  private static final ImmutableList<ResultLayout> ALL =
      ImmutableList.of(
          new RdmlLayout(),
          new PlateGridLayout(),
          new HeadedLayout(),
          new BareColumnLayout(),
          new UnheadedLayout());

  private ResultLayouts() {}

  /** The last layout takes any file, or says why it cannot. */
  static List<ResultTable> tables(ResultFile file) {
    for (ResultLayout layout : ALL) {
      List<ResultTable> tables = layout.tables(file);
      if (!tables.isEmpty()) {
        return tables;
      }
    }
    throw file.source().error("there is no table of results");
  }
}
