package dev.cgt.lab.options;

import dev.cgt.files.InputException;
import dev.cgt.files.Numerals;
import dev.cgt.files.Setting;
import dev.cgt.files.options.Parsers;
import java.math.BigInteger;
import java.util.Arrays;

/** The forms of a run's report. */
public enum ReportFormat {
  CSV,
  XLSX,
  HTML,
  JSON;

  /** The command takes a file's name. Over HTTP its ending is enough. */
  public static final Setting<ReportFormat> REPORT =
      Setting.value(
          "report",
          "REPORT",
          ReportFormat::ofName,
          "Write a row for every sample to this .html, .csv, .xlsx or .json file.");

  private static ReportFormat ofName(String name) {
    String ending = name.substring(name.lastIndexOf('.') + 1);
    return Parsers.require(
        Arrays.stream(values())
            .filter(format -> format.name().equalsIgnoreCase(ending))
            .findFirst(),
        "must end in .html, .csv, .xlsx or .json");
  }

  public void checkSize(BigInteger samples) {
    // A sheet has 2^20 rows, and a file of samples two million.
    long most = this == XLSX ? 1_000_000 : 2_000_000;
    if (samples.compareTo(BigInteger.valueOf(most)) > 0) {
      throw new InputException(
          REPORT,
          "a report has a row for each sample, up to " + Numerals.grouped(most) + "; leave out ",
          REPORT);
    }
  }
}
