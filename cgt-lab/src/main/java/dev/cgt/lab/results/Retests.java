package dev.cgt.lab.read.results;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Screen;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.table.Source;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The results of testing single samples. One that failed is in neither set. */
public record Retests(Set<BigInteger> positive, Set<BigInteger> negative) {
  /** Reads a result for each sample that was to be retested. */
  public static Retests read(
      Screen screen, List<BigInteger> wanted, Source file, ResultOptions options, RunRecord run) {
    ResultSheet sheet = ResultSheet.ofSamples(file, options.forRetests());
    run.add(sheet, sheet.columns().key(), "retested samples");
    Replicates<BigInteger> results =
        new Replicates<>(
            options, item -> "sample " + InputException.quote(screen.items().get(item)));
    List<Measurement> controls = new ArrayList<>();
    for (Measurement read : sheet.measurements()) {
      Measurement one = read.against(screen.items());
      if (one.isControl()) {
        controls.add(one);
      } else if (!one.isUnusedWell(one.key())) {
        results.add(
            screen
                .items()
                .find(one.key())
                .orElseThrow(
                    () ->
                        new InputException(
                            one.where() + ": " + screen.items().unknown(one.key(), "sample"))),
            one);
      }
    }
    run.setAside(controls);
    Retests retests = new Retests(new HashSet<>(), new HashSet<>());
    Set<BigInteger> missing = new LinkedHashSet<>(wanted);
    Set<BigInteger> failed = new HashSet<>();
    results.merge(
        run.notes(),
        (item, call) -> {
          if (call != Call.MISSING) {
            missing.remove(item);
            (call == Call.POSITIVE
                    ? retests.positive
                    : call == Call.NEGATIVE ? retests.negative : failed)
                .add(item);
          }
        });
    if (!missing.isEmpty()) {
      throw file.error(
          "missing retest result for "
              + InputException.few(screen.itemNames(List.copyOf(missing)))
              + "; enter it, or mark it failed");
    }
    run.count("retest", retests.positive.size(), retests.negative.size(), failed.size());
    return retests;
  }

  public static Retests none() {
    return new Retests(Set.of(), Set.of());
  }

  public static Retests ofLabels(
      Screen screen, List<String> positive, List<String> negative, RunRecord run) {
    Retests retests = new Retests(items(screen, positive), items(screen, negative));
    if (!Collections.disjoint(retests.positive, retests.negative)) {
      throw new InputException("a retest is both positive and negative");
    }
    run.count("retest", retests.positive.size(), retests.negative.size(), 0);
    return retests;
  }

  private static Set<BigInteger> items(Screen screen, List<String> labels) {
    return labels.stream()
        .map(label -> screen.items().require(label, "sample"))
        .collect(Collectors.toSet());
  }

  public boolean isEmpty() {
    return positive.isEmpty() && negative.isEmpty();
  }
}
