package dev.cgt.files.read.samples;

import dev.cgt.files.InputException;
import dev.cgt.files.Labels;
import dev.cgt.files.Notes;
import dev.cgt.files.Term;
import dev.cgt.files.Vocabulary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The controls and blanks of a sample sheet. They are no samples, but they keep their places. */
final class SetAside {
  /** Where this many different ids start alike, as PC1 to PC96 do, they are a series of samples. */
  private static final int SERIES = 6;

  private final Set<String> series;
  private final Map<String, Integer> counts = new LinkedHashMap<>();
  private final List<Integer> places = new ArrayList<>();

  /** Takes the sheet's first ids. */
  SetAside(List<String> ids) {
    Set<String> distinct = Set.copyOf(ids);
    series =
        distinct.stream()
            .filter(id -> !Labels.ending(id).isEmpty())
            .collect(Collectors.groupingBy(Labels::stem, Collectors.counting()))
            .entrySet()
            .stream()
            .filter(stem -> stem.getValue() >= Math.min(SERIES, distinct.size() / 2 + 1))
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
  }

  /** Says whether an id is set aside, after so many samples. */
  boolean takes(String id, int samples) {
    String stem = Labels.stem(id);
    if ((stem.length() < id.length() && series.contains(stem))
        || !(Vocabulary.isControl(id) || Term.UNUSED_PLACE.matches(id))) {
      return false;
    }
    places.add(samples + places.size());
    counts.merge(id, 1, Integer::sum);
    return true;
  }

  List<Integer> places() {
    return List.copyOf(places);
  }

  void note(Notes notes) {
    if (!places.isEmpty()) {
      notes.add(
          "Set aside as controls or blanks, with their positions kept: "
              + InputException.few(
                  counts.entrySet().stream()
                      .map(
                          one ->
                              one.getKey()
                                  + (one.getValue() > 1 ? " (" + one.getValue() + " times)" : ""))
                      .toList())
              + ". They are not pooled.");
    }
  }
}
