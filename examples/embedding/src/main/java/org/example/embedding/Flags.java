package org.example.embedding;

import dev.cgt.finder.Finder;
import dev.cgt.finder.Findings;
import java.util.List;
import java.util.stream.IntStream;

/** Finds which of 500 feature flags break a check. */
public final class Flags {
  private Flags() {}

  private static boolean worksWith(List<String> enabled) {
    return !enabled.contains("flag-7") && !enabled.containsAll(List.of("flag-42", "flag-300"));
  }

  public static void main(String[] args) {
    List<String> flags = IntStream.range(0, 500).mapToObj(i -> "flag-" + i).toList();
    Findings<String> found = Finder.over(flags).find(enabled -> !worksWith(enabled));
    System.out.println(found.culprits() + " in " + found.checks() + " checks");
  }
}
