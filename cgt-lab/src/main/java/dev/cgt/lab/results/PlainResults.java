package dev.cgt.lab.results;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import dev.cgt.api.Outcome;
import dev.cgt.files.Call;
import dev.cgt.files.InputException;
import dev.cgt.files.Notes;
import dev.cgt.files.Numerals;
import dev.cgt.files.Term;
import dev.cgt.files.options.Options;
import dev.cgt.files.options.ResultOptions;
import dev.cgt.files.options.TableOptions;
import dev.cgt.files.table.Source;
import dev.cgt.lab.Screen;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Reads the results of a very large design a line at a time, if they are as plain as those that cgt
 * writes: the heading {@code pool,result}, and one call for each pool. The general reader keeps
 * every row, which for millions of pools takes gigabytes.
 */
final class PlainResults {
  private static final int FEWEST_POOLS = 50_000;
  private static final long GENERAL_BYTES_PER_POOL = 700;
  private static final CharMatcher PADDING = CharMatcher.anyOf(" \t\"");
  private static final CharMatcher SEPARATOR = CharMatcher.anyOf(",;\t");
  private static final ImmutableMap<String, Call> CALLS =
      ImmutableMap.of(
          "positive",
          Call.POSITIVE,
          "1",
          Call.POSITIVE,
          "negative",
          Call.NEGATIVE,
          "0",
          Call.NEGATIVE,
          "failed",
          Call.FAILED);

  private final int pools;
  private final BitSet seen = new BitSet();
  private final BitSet positive = new BitSet();
  private final BitSet failed = new BitSet();

  private PlainResults(int pools) {
    this.pools = pools;
  }

  /** Returns empty for results that the general reader should take. */
  static Optional<Outcome> read(
      Screen screen, List<Source> files, ResultOptions options, RunRecord run) {
    int pools = screen.design().poolCount();
    if (pools < FEWEST_POOLS) {
      return Optional.empty();
    }
    PlainResults results = new PlainResults(pools);
    Optional<String> obstacle =
        screen.pools().isNumbered() && options.equals(ResultOptions.of(Options.none()))
            ? results.addAll(files)
            : Optional.of("they have labels or options of their own");
    if (obstacle.isEmpty()) {
      files.forEach(file -> run.addPlain(file, "Read " + file.name() + ": pools and their calls."));
      return Optional.of(Outcome.of(pools, results.positive, results.failed));
    }
    if (pools > Source.Allowance.USUAL.rows()
        || pools * GENERAL_BYTES_PER_POOL > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "the results of "
              + Numerals.count(pools, "pool")
              + " must be plain, but "
              + obstacle.get()
              + ". Under the heading pool,result, give each pool once, as positive or 1, negative"
              + " or 0, or failed");
    }
    return Optional.empty();
  }

  /** Returns what is not plain about the files, if anything. */
  private Optional<String> addAll(List<Source> files) {
    for (Source file : files) {
      if (file.startsWith('P', 'K') || file.startsWith(0xd0, 0xcf)) {
        return Optional.of(file.name() + " is a workbook");
      }
      try (BufferedReader text = new BufferedReader(file.text(TableOptions.DETECT, new Notes()))) {
        boolean headed = false;
        int number = 1;
        for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
          if (!line.isBlank() && !(headed ? add(line) : Term.fold(line).equals("poolresult"))) {
            return Optional.of(
                "line " + number + " of " + file.name() + " is " + InputException.quote(line));
          }
          headed |= !line.isBlank();
        }
      } catch (IOException e) {
        throw file.error("cannot be read: " + e.getMessage()).causedBy(e);
      }
    }
    return seen.cardinality() == pools
        ? Optional.empty()
        : Optional.of("pool " + (seen.nextClearBit(0) + 1) + " has no result");
  }

  private boolean add(String line) {
    int separator = SEPARATOR.indexIn(line);
    Integer number = Ints.tryParse(PADDING.trimFrom(line.substring(0, Math.max(0, separator))));
    Call call = CALLS.get(Ascii.toLowerCase(PADDING.trimFrom(line.substring(separator + 1))));
    if (number == null || call == null || number < 1 || number > pools || seen.get(number - 1)) {
      return false;
    }
    seen.set(number - 1);
    if (call != Call.NEGATIVE) {
      (call == Call.POSITIVE ? positive : failed).set(number - 1);
    }
    return true;
  }
}
