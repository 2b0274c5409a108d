package dev.cgt.lab.write;

import static java.util.stream.Collectors.joining;

import dev.cgt.lab.Options;
import dev.cgt.lab.Setting;
import java.util.Arrays;

/** The forms in which a design's pools can be written. */
public enum Format {
  LIST,
  BENCH,
  MATRIX,
  RESULTS,
  PLATE96,
  PLATE384,
  ECHO,
  TECAN;

  public static Format chosen(Options options) {
    String name = options.text(Setting.FORMAT).orElse("list");
    return Arrays.stream(values())
        .filter(format -> format.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                options.invalid(
                    Setting.FORMAT,
                    "must be one of "
                        + Arrays.stream(values()).map(Options::spelling).collect(joining(", "))));
  }

  public String fileName() {
    return "cgt-" + Options.spelling(this) + (this == TECAN ? ".gwl" : ".csv");
  }
}
