package dev.cgt.lab.options;

import dev.cgt.files.Setting;

/** The forms in which a design's pools can be written. */
public enum Format {
  LIST,
  BENCH,
  BY_SAMPLE,
  MATRIX,
  RESULTS,
  RUN_SHEET,
  SETUP,
  SETUP_CFX,
  PLATE96,
  PLATE384,
  ECHO,
  TECAN;

  public String fileName() {
    return "cgt-"
        + Setting.spelling(this)
        + (this == TECAN ? ".gwl" : this == SETUP ? ".txt" : ".csv");
  }
}
