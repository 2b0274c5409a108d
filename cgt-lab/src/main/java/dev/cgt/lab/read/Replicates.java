package dev.cgt.lab.read;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Options;
import dev.cgt.lab.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Gathers the results of each pool or sample, and merges its replicates into one call. */
final class Replicates<K> {
  private final Map<K, Measurement> firsts = new LinkedHashMap<>();
  private final Map<K, List<Measurement>> repeated = new LinkedHashMap<>();
  private final Optional<String> policy;
  private final Function<K, String> nameOf;

  Replicates(Options options, Function<K, String> nameOf) {
    policy = options.choice(Setting.REPLICATES);
    this.nameOf = nameOf;
  }

  void add(K key, Measurement measurement) {
    Measurement first = firsts.putIfAbsent(key, measurement);
    if (first != null) {
      repeated.computeIfAbsent(key, unused -> new ArrayList<>(List.of(first))).add(measurement);
    }
  }

  Optional<Measurement> first(K key) {
    return Optional.ofNullable(firsts.get(key));
  }

  void merge(Reading reading, BiConsumer<K, Call> sink) {
    if (!repeated.isEmpty()) {
      reading
          .notes()
          .add(
              "Merged the replicates of "
                  + InputException.few(repeated.keySet().stream().map(nameOf).toList())
                  + ".");
    }
    firsts.forEach(
        (key, first) -> {
          List<Measurement> group = repeated.get(key);
          sink.accept(key, group == null ? first.call() : merge(key, group, reading));
        });
  }

  private Call merge(K key, List<Measurement> group, Reading reading) {
    String rows =
        group.get(0).file()
            + ", rows "
            + InputException.few(
                group.stream()
                    .map(
                        one ->
                            one.row()
                                + (one.file().equals(group.get(0).file())
                                    ? ""
                                    : " of " + one.file()))
                    .toList());
    Set<Call> calls = group.stream().map(Measurement::call).collect(Collectors.toSet());
    if (calls.contains(Call.POSITIVE) && calls.contains(Call.NEGATIVE)) {
      String problem = rows + ": the repeated results of " + nameOf.apply(key) + " disagree";
      String choice =
          policy
              .filter(chosen -> !chosen.equals("agree"))
              .orElseThrow(
                  () ->
                      new InputException(
                          Setting.REPLICATES,
                          problem
                              + "; mend them, or count such replicates with --replicates positive"
                              + " or --replicates failed"));
      reading.warnings().add(problem + ", and count as " + choice + ".");
      return choice.equals("positive") ? Call.POSITIVE : Call.FAILED;
    }
    // One row twice is more often a mistyped label than a replicate.
    boolean distinct =
        group.stream()
                .map(one -> Arrays.asList(one.well(), one.plate(), one.replicate()))
                .distinct()
                .count()
            == group.size();
    if (policy.isEmpty() && !distinct && repeated.size() < firsts.size()) {
      throw new InputException(
          Setting.REPLICATES,
          rows
              + ": the result of "
              + nameOf.apply(key)
              + " is repeated; remove the duplicate, or give --replicates agree");
    }
    return Collections.min(calls);
  }
}
