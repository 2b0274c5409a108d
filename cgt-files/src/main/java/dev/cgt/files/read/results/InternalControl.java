package dev.cgt.files.read.results;

import dev.cgt.files.Call;
import dev.cgt.files.InputException;
import dev.cgt.files.Term;
import dev.cgt.files.Vocabulary;
import dev.cgt.files.options.ResultOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The target that must show in every well for its result to count. It is the one that the user
 * names, or that the file calls one. It may have readings of its own, or a column.
 */
final class InternalControl {
  private final ResultFile file;
  private final Map<List<String>, List<Reading>> byTube = new HashMap<>();
  private final Set<String> names = new LinkedHashSet<>();
  private final boolean required;

  InternalControl(ResultFile file, List<Reading> all, List<Reading> targets) {
    this.file = file;
    Optional<String> named = file.options().internalControl();
    String target = targets.get(0).measures();
    boolean declared = false;
    for (Reading reading : all) {
      reading.internalControls.forEach(value -> names.add(value.column().heading()));
      if (reading.measures().equals(target)
          || Term.fold(reading.measures()).equals(Term.fold(target))) {
        continue;
      }
      boolean certain =
          named.filter(reading::isOf).isPresent()
              || Term.INTERNAL_CONTROL.matches(reading.measures())
              || Term.INTERNAL_CONTROL.matches(reading.role);
      if (certain || Term.CUSTOMARY_CONTROL.matches(reading.measures())) {
        declared |= certain;
        names.add(reading.measures());
        byTube.computeIfAbsent(tubeOf(reading), unused -> new ArrayList<>()).add(reading);
      }
    }
    boolean sharesWells =
        !byTube.isEmpty()
            && targets.stream().anyMatch(reading -> byTube.containsKey(tubeOf(reading)));
    required = declared && sharesWells;
    boolean found =
        named.isEmpty()
            || (sharesWells
                && byTube.values().stream()
                    .flatMap(List::stream)
                    .anyMatch(reading -> reading.isOf(named.get())))
            || targets.get(0).internalControls.stream()
                .anyMatch(value -> Vocabulary.mentions(value.column().heading(), named.get()));
    if (!found
        && !(file.purpose() != ResultFile.Purpose.POOLS
            && all.stream().allMatch(reading -> reading.position.isEmpty() || target.isEmpty()))) {
      throw file.source()
          .error(
              ResultOptions.INTERNAL_CONTROL,
              "no internal control "
                  + InputException.quote(named.get())
                  + " is measured beside the target; check ",
              ResultOptions.INTERNAL_CONTROL);
    }
    if (!names.isEmpty()) {
      file.notes().add("Internal control: " + InputException.few(names) + ".");
    }
  }

  /**
   * Says whether a column's heading, such as "Ct IC (HEX)", is that of a declared internal control.
   */
  static boolean isNamedBy(String heading, ResultOptions options) {
    return Term.INTERNAL_CONTROL.matches(bare(heading))
        || Term.INTERNAL_CONTROL.matches(bare(heading.replaceFirst("[(\\[].*", "")))
        || options.internalControl().filter(name -> Vocabulary.mentions(heading, name)).isPresent();
  }

  static boolean isColumn(String heading, ResultOptions options) {
    return isNamedBy(heading, options) || Term.CUSTOMARY_CONTROL.matches(bare(heading));
  }

  private static String bare(String heading) {
    return Term.READING_WORD.matcher(heading.replace('_', ' ')).replaceAll("");
  }

  /** The run is left out, since some programs write one for each dye. */
  private static List<String> tubeOf(Reading reading) {
    return List.of(reading.plate, reading.position.isEmpty() ? reading.key : reading.position);
  }

  boolean isPresent() {
    return !names.isEmpty();
  }

  /**
   * A strong positive can crowd a customary control out, so that one only puts a negative in doubt.
   */
  boolean failsFor(
      Reading target,
      Call call,
      Function<Reading, Call> callOfReading,
      Function<Reading.Value, Call> callOfValue) {
    for (Reading.Value value : target.internalControls) {
      boolean counts = call != Call.POSITIVE || isNamedBy(value.column().heading(), file.options());
      if (counts
          && !Term.PASSED.matches(value.text())
          && callOfValue.apply(value) != Call.POSITIVE) {
        return true;
      }
    }
    List<Reading> own =
        byTube.isEmpty() ? List.of() : byTube.getOrDefault(tubeOf(target), List.of());
    boolean strict = required || file.options().internalControl().isPresent();
    return own.isEmpty()
        ? required
        : (strict || call != Call.POSITIVE)
            && own.stream().anyMatch(reading -> callOfReading.apply(reading) != Call.POSITIVE);
  }
}
