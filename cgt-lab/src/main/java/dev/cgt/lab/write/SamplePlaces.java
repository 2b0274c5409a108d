package dev.cgt.lab.write;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Plate;
import dev.cgt.lab.Samples;
import dev.cgt.lab.Well;
import dev.cgt.lab.options.ExportOptions;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;

/** Where each sample stands: as its sheet says, or else in the sheet's order, plate after plate. */
final class SamplePlaces {
  private static final String PLATE_NAME = "Samples";

  private final Samples samples;
  private final Plate plate;

  SamplePlaces(Samples samples, Plate usual, ExportOptions options) {
    this.samples = samples;
    boolean fits96 =
        samples.wells().stream()
            .flatMap(text -> Well.parse(text).stream())
            .allMatch(Plate.WELLS_96::has);
    plate = options.sourcePlate().orElse(fits96 ? usual : Plate.WELLS_384);
    if (samples.wells().isEmpty() && !samples.plates().isEmpty()) {
      throw new InputException(
          "the sample sheet names plates but no wells; add a well column and design again");
    }
    Set<Place> taken = new HashSet<>();
    for (int item = 0; item < samples.wells().size(); item++) {
      String text = samples.wells().get(item);
      String sample = "sample " + InputException.quote(samples.labels().get(item));
      if (Well.parse(text).filter(plate::has).isEmpty()) {
        throw new InputException(
            ExportOptions.SOURCE_PLATE,
            "the sample sheet puts "
                + sample
                + " in "
                + InputException.quote(text)
                + ", which is no well of a "
                + plate.size()
                + "-well plate");
      }
      if (!taken.add(of(BigInteger.valueOf(item)))) {
        throw new InputException(
            "the sample sheet puts "
                + sample
                + " in the same well as another, "
                + text
                + "; mend it or add a plate column, and design again");
      }
    }
  }

  Place of(BigInteger item) {
    if (samples.wells().isEmpty()) {
      BigInteger[] position = item.divideAndRemainder(BigInteger.valueOf(plate.size()));
      return new Place(
          PLATE_NAME + position[0].add(BigInteger.ONE), plate, plate.well(position[1].intValue()));
    }
    String name = samples.plates().isEmpty() ? "" : samples.plates().get(item.intValue());
    return new Place(
        name.isEmpty() ? PLATE_NAME + 1 : name,
        plate,
        Well.parse(samples.wells().get(item.intValue())).orElseThrow());
  }

  String describe() {
    return samples.wells().isEmpty()
        ? "The sample sheet gives no wells, so samples are taken to fill "
            + plate.size()
            + "-well plates in their order, by rows (A1, A2, ...)."
        : "Samples stand where the sample sheet says, on " + plate.size() + "-well plates.";
  }
}
