package dev.cgt.lab.write;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Plate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A Tecan gwl worklist: aspirate, dispense and a new tip for each transfer. A record is RackLabel;
 * RackID; RackType; Position; TubeID; Volume; LiquidClass; TipType; TipMask; ForcedRackType.
 */
final class TecanWorklist implements Robot {
  private static final Pattern RACK_LABEL = Pattern.compile("[ -:<-~]{1,32}");

  @Override
  public BigDecimal usualVolume() {
    return BigDecimal.valueOf(5);
  }

  @Override
  public Plate usualSourcePlate() {
    return Plate.WELLS_96;
  }

  @Override
  public void check(BigDecimal volume, Set<String> plateNames) {
    plateNames.stream()
        .filter(name -> !RACK_LABEL.matcher(name).matches())
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(
                  "the plate name "
                      + InputException.quote(name)
                      + " cannot be a Tecan rack label: use up to 32 ASCII characters, without a"
                      + " semicolon");
            });
  }

  @Override
  public Transfers start(Writer out, BigDecimal volume) {
    String microlitres = Numerals.plain(volume);
    return (sample, from, to) -> {
      try {
        out.write(record("A", from, microlitres) + record("D", to, microlitres) + "W;\r\n");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  /** Tecan counts positions down the columns, from 1. */
  private static String record(String command, Place place, String volume) {
    int position = place.well().column() * place.plate().rows() + place.well().row() + 1;
    return command + ";" + place.plateName() + ";;;" + position + ";;" + volume + ";;;;\r\n";
  }
}
