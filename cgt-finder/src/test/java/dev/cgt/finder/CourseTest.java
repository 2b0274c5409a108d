package dev.cgt.finder;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pins the course of some searches: their runs, their rounds and the sum of their estimates. A
 * saved journal spares only the pools that are asked for again, so the course must not change by
 * accident.
 */
class CourseTest {
  @ParameterizedTest
  @CsvSource({
    "1, 50 200, 23 22 163",
    "1, 3+190, 24 24 179",
    "1, 0 13, 34 33 4496",
    "1, 0 14 200, 35 33 3053",
    "1, %9, 233 203 21257",
    "2, 0 141 250, 61 32 7075",
    "2, 6 146, 49 27 7116",
    "2, 30 200, 37 18 3482",
    "4, 50, 19 7 219",
    "4, 50 60 200, 41 13 469",
    "4, 3+190, 39 17 371",
    "4, 0 1 2 3 100, 74 22 2102",
    "4, %3, 380 75 56372",
    "7, 30 70 110 150 190 230, 64 11 1177",
    "14, %20, 171 16 19891"
  })
  void aSearchKeepsItsCourse(int jobs, String culprits, String course) {
    List<List<Integer>> sets =
        Splitter.on(' ').splitToStream(culprits).flatMap(CourseTest::sets).toList();
    LongSummaryStatistics estimates = new LongSummaryStatistics();
    Findings<Integer> found =
        Finder.over(IntStream.range(0, 280).boxed().toList())
            .executor(Runnable::run, jobs)
            .onProgress(progress -> estimates.accept(progress.checksLeft()))
            .find(pool -> sets.stream().anyMatch(pool::containsAll));
    assertEquals(Set.copyOf(sets), Set.copyOf(found.culprits()));
    assertEquals(course, found.checks() + " " + found.rounds() + " " + estimates.getSum());
  }

  /** Reads 3+9 as a pair, and %40 as every fortieth item. */
  private static Stream<List<Integer>> sets(String text) {
    return text.startsWith("%")
        ? IntStream.range(0, 280)
            .filter(item -> item % Integer.parseInt(text.substring(1)) == 1)
            .mapToObj(List::of)
        : Stream.of(Splitter.on('+').splitToStream(text).map(Integer::valueOf).toList());
  }
}
