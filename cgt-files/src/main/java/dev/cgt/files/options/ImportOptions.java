package dev.cgt.lab.options;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Setting;
import java.util.List;
import java.util.Optional;

/** How to read a design made elsewhere, and what to check it for. */
public record ImportOptions(
    TableOptions table,
    int defectives,
    int errors,
    Optional<Layout> layout,
    Optional<Boolean> rowsAreSamples,
    Optional<String> idColumn,
    Optional<String> poolColumn) {
  /** How a file gives a design. */
  public enum Layout {
    MATRIX,
    PAIRS,
    LISTS
  }

  public static final Setting<Layout> LAYOUT =
      Setting.choice("layout", List.of(Layout.values()), "How the design is laid out.");
  public static final Setting<Boolean> ROWS =
      Setting.choice(
          "rows",
          ImmutableMap.of("samples", true, "pools", false),
          "What each row, or its first cell, stands for.");
  public static final ImmutableList<Setting<?>> SETTINGS =
      Options.settings(
          ProblemOptions.D,
          ProblemOptions.ERRORS,
          TableOptions.SETTINGS,
          LAYOUT,
          ROWS,
          SampleOptions.ID_COLUMN,
          ResultOptions.POOL_COLUMN);

  public static ImportOptions of(Options options) {
    return new ImportOptions(
        TableOptions.of(options),
        options
            .get(ProblemOptions.D)
            .orElseThrow(
                () ->
                    new InputException(
                        ProblemOptions.D, "give the most positives with ", ProblemOptions.D)),
        options.get(ProblemOptions.ERRORS).orElse(0),
        options.get(LAYOUT),
        options.get(ROWS),
        options.get(SampleOptions.ID_COLUMN),
        options.get(ResultOptions.POOL_COLUMN));
  }
}
