package dev.cgt.lab;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The samples, with what their sheet says of each: one text per sample, or an empty list where the
 * sheet has no such column. Only a worklist needs those texts, so only a worklist checks them.
 */
public record Samples(
    Labels labels, List<String> plates, List<String> wells, List<String> volumes) {
  public static Samples of(Labels labels) {
    return new Samples(labels, List.of(), List.of(), List.of());
  }

  /** Returns the headings of the details that the sheet had, as {@link #details} lists them. */
  public List<String> detailHeadings() {
    return present("source plate", "source well", "sample volume");
  }

  public List<String> details(BigInteger item) {
    return present(plates, wells, volumes).stream()
        .map(texts -> texts.get(item.intValue()))
        .toList();
  }

  private <T> List<T> present(T plate, T well, T volume) {
    return Stream.of(Map.entry(plates, plate), Map.entry(wells, well), Map.entry(volumes, volume))
        .filter(entry -> !entry.getKey().isEmpty())
        .map(Map.Entry::getValue)
        .toList();
  }
}
