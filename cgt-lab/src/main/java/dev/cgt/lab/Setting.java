package dev.cgt.lab;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.Set;

/** The options that the command and the HTTP API share, under the same names. */
public enum Setting {
  N("N", "Number of samples: 384, 1,000,000, 1e6 or 3^63."),
  D("D", "Most positives to find."),
  PREVALENCE("P", "Share of samples that are positive, as 1% or 0.01. It picks d."),
  CONFIDENCE("P", "Chance that the d picked from a prevalence holds. Default: 99%."),
  ROUNDS("1|2", "2 admits designs that retest some samples. Default: 1."),
  DETECT_OVERFLOW("", "Admit only designs that notice more than d positives."),
  MAX_POOL_SIZE("M", "Most samples in a pool."),
  MAX_POOLS_PER_ITEM("S", "Most pools that a sample goes into."),
  ERRORS("E", "Wrong results to correct. Default: 0."),
  OBJECTIVE("worst-case|expected", "Which number of tests to minimise. Default: worst-case."),
  SEED("S", "Seed for random designs. Default: 1."),
  SCHEME("ID", "Use this scheme, not the best one."),

  ENCODING("NAME", "Character set of a text file, such as windows-1250."),
  DELIMITER("comma|semicolon|tab|pipe|none", "What separates the columns of a text file."),
  SHEET("NAME", "Sheet of a workbook."),
  HEADER("yes|no", "Whether the sample sheet starts with column headings."),
  ID_COLUMN("COLUMN", "Column of sample ids, by heading or number."),
  LAYOUT("matrix|pairs|lists", "How the design is laid out."),
  ROWS("samples|pools", "What each row, or its first cell, stands for."),

  POOL_COLUMN("COLUMN", "Column that names the pool, by heading or number."),
  WELL_COLUMN("COLUMN", "Column that names the well, by heading or number."),
  RESULT_COLUMN("COLUMN", "Column of results, by heading or number."),
  CT_CUTOFF("CT", "Read numbers as Ct values: positive above 0 and up to this."),
  EMPTY_CT("negative|failed", "What a blank, N/A or NaN Ct means."),
  TARGET("NAME", "Target or dye to read, where a file has several."),
  REPLICATES(
      "agree|positive|failed",
      "Accept repeated results. They must agree, or else count as positive or as failed."),
  PLATE("96|384", "Size of the plates that hold the pools."),

  FORMAT("F", "list (default), bench, matrix, results, plate96, plate384, echo or tecan."),
  VOLUME("V", "Volume of each transfer, in uL, or with a unit: 500nL."),
  SAMPLE_VOLUME("V", "Volume of each sample, where the sample sheet gives none."),
  DEAD_VOLUME("V", "Volume that cannot be drawn from a sample. Default: 0."),
  WELL_VOLUME("V", "Most that a pool's well holds. Default: 200 uL, or 40 on 384 wells."),
  ASSAY_VOLUME("V", "Least that a pool must hold for its test."),
  SOURCE_PLATE("96|384", "Size of the plates that hold the samples.");

  public static final ImmutableSet<Setting> FOR_PROBLEM = range(N, SEED);
  public static final ImmutableSet<Setting> FOR_SAMPLES = withTable(range(HEADER, ID_COLUMN));
  public static final ImmutableSet<Setting> FOR_COMPARE =
      Sets.union(FOR_PROBLEM, FOR_SAMPLES).immutableCopy();
  public static final ImmutableSet<Setting> FOR_DESIGN = withTable(range(N, ID_COLUMN));
  public static final ImmutableSet<Setting> FOR_IMPORT =
      withTable(ImmutableSet.of(D, ERRORS, LAYOUT, ROWS));
  public static final ImmutableSet<Setting> FOR_RESULTS = withTable(range(POOL_COLUMN, PLATE));
  public static final ImmutableSet<Setting> FOR_POOLS = range(PLATE, SOURCE_PLATE);

  private final String valueName;
  private final String help;

  Setting(String valueName, String help) {
    this.valueName = valueName;
    this.help = help;
  }

  private static ImmutableSet<Setting> range(Setting first, Setting last) {
    return Sets.immutableEnumSet(EnumSet.range(first, last));
  }

  private static ImmutableSet<Setting> withTable(Set<Setting> others) {
    return Sets.immutableEnumSet(Sets.union(others, range(ENCODING, SHEET)));
  }

  /** Returns the name over HTTP. */
  public String key() {
    return Options.spelling(this);
  }

  /** Returns the name on the command line. */
  public String flag() {
    return (name().length() == 1 ? "-" : "--") + key();
  }

  /** Returns a placeholder for the value, or nothing if it is a switch. */
  public String valueName() {
    return valueName;
  }

  public String help() {
    return help;
  }
}
