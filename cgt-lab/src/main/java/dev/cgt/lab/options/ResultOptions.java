package dev.cgt.lab.options;

import com.google.common.collect.ImmutableList;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Plate;
import dev.cgt.lab.Setting;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** How to read a file of results. */
public record ResultOptions(
    TableOptions table,
    Optional<String> poolColumn,
    Optional<String> wellColumn,
    Optional<String> resultColumn,
    Optional<BigDecimal> ctCutoff,
    Optional<EmptyCt> emptyCt,
    Optional<String> target,
    Optional<Replication> replicates,
    Optional<Plate> plate) {
  /** What an empty Ct stands for. */
  public enum EmptyCt {
    NEGATIVE,
    FAILED
  }

  /** What repeated results that disagree count as; AGREE refuses them. */
  public enum Replication {
    AGREE,
    POSITIVE,
    FAILED
  }

  public static final BigDecimal LAST_CYCLE = BigDecimal.valueOf(60);

  public static final Setting<String> POOL_COLUMN =
      Setting.text("pool-column", "COLUMN", "Column that names the pool, by heading or number.");
  public static final Setting<String> WELL_COLUMN =
      Setting.text("well-column", "COLUMN", "Column that names the well, by heading or number.");
  public static final Setting<String> RESULT_COLUMN =
      Setting.text("result-column", "COLUMN", "Column of results, by heading or number.");
  public static final Setting<BigDecimal> CT_CUTOFF =
      Setting.value(
          "ct-cutoff",
          "CT",
          text ->
              Parsers.require(
                  Numerals.decimal(text)
                      .filter(value -> value.signum() > 0 && value.compareTo(LAST_CYCLE) <= 0),
                  "must be above 0 and at most 60"),
          "Read numbers as Ct values: positive above 0 and up to this.");
  public static final Setting<EmptyCt> EMPTY_CT =
      Setting.choice("empty-ct", List.of(EmptyCt.values()), "What a blank, N/A or NaN Ct means.");
  public static final Setting<String> TARGET =
      Setting.text("target", "NAME", "Target or dye to read, where a file has several.");
  public static final Setting<Replication> REPLICATES =
      Setting.choice(
          "replicates",
          List.of(Replication.values()),
          "Accept repeated results. They must agree, or else count as positive or as failed.");

  /** Those that apply without a design. */
  public static final ImmutableList<Setting<?>> FOR_ONE_FILE =
      Options.settings(
          TableOptions.SETTINGS,
          POOL_COLUMN,
          WELL_COLUMN,
          RESULT_COLUMN,
          CT_CUTOFF,
          EMPTY_CT,
          TARGET);

  public static final ImmutableList<Setting<?>> SETTINGS =
      Options.settings(FOR_ONE_FILE, REPLICATES, ExportOptions.PLATE);

  public static ResultOptions of(Options options) {
    return new ResultOptions(
        TableOptions.of(options),
        options.get(POOL_COLUMN),
        options.get(WELL_COLUMN),
        options.get(RESULT_COLUMN),
        options.get(CT_CUTOFF),
        options.get(EMPTY_CT),
        options.get(TARGET),
        options.get(REPLICATES),
        options.get(ExportOptions.PLATE));
  }

  /** Returns what also holds for a file of retests: the rule, but not round one's columns. */
  public ResultOptions forRetests() {
    return new ResultOptions(
        new TableOptions(table.encoding(), Optional.empty(), Optional.empty()),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        ctCutoff,
        emptyCt,
        target,
        replicates,
        plate);
  }
}
