package dev.cgt.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import dev.cgt.files.options.Options;
import dev.cgt.files.options.ResultOptions;
import dev.cgt.files.read.results.Measurement;
import dev.cgt.files.read.results.ResultSheet;
import dev.cgt.files.table.Source;
import java.util.Arrays;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Small files for tests. */
public final class Fixtures {
  private Fixtures() {}

  /** A file's text, in which a slash ends a line. */
  public static Source text(String lines) {
    return bytes(lines.replace('/', '\n').replace("N\nA", "N/A").getBytes(UTF_8));
  }

  public static Source bytes(byte[] bytes) {
    return new Source("file", bytes, Source.Allowance.USUAL);
  }

  /** Options written as "name=value name=value". A name may come again. */
  public static Options options(String text) {
    return new Options(
        Splitter.on(' ')
            .omitEmptyStrings()
            .splitToStream(Strings.nullToEmpty(text))
            .map(pair -> pair.split("=", 2))
            .collect(
                Collectors.toMap(
                    pair -> pair[0],
                    pair -> pair[1],
                    (first, second) -> first + Options.SEPARATOR + second)));
  }

  /** Asserts that the work is refused with a message that holds the text. */
  public static void assertRefused(String cause, Runnable work) {
    String message = assertThrows(InputException.class, work::run).getMessage();
    assertTrue(message.contains(cause), message);
  }

  /**
   * Returns a sign for each pool in order: +, - or ? for failed. A pool goes by its number or by
   * its well in row A.
   */
  public static String signs(Source file, String options) {
    SortedMap<Integer, Character> signs = new TreeMap<>();
    for (Measurement one :
        ResultSheet.ofPools(file, ResultOptions.of(options(options))).measurements()) {
      boolean byWell = one.key().isEmpty() && one.well() != null;
      String number =
          Labels.ending(
              byWell ? one.well().toString() : one.key().isEmpty() ? one.name() : one.key());
      if (!one.isControl()
          && !number.isEmpty()
          && number.length() < 3
          && one.call() != Call.MISSING
          && !(byWell && (one.well().row() > 0 || one.well().column() > 8))) {
        signs.merge(
            Integer.valueOf(number),
            one.call() == Call.POSITIVE ? '+' : one.call() == Call.NEGATIVE ? '-' : '?',
            (first, second) -> first.equals(second) ? first : '?');
      }
    }
    return signs.values().stream().map(String::valueOf).collect(joining());
  }

  /** Returns a copy that is cut short, or has a few bytes replaced. */
  public static byte[] damaged(byte[] whole, Random random) {
    byte[] bytes =
        Arrays.copyOf(
            whole, random.nextInt(4) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
    for (int count = random.nextInt(3); count >= 0; count--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean()
              ? (byte) random.nextInt(256)
              : (byte) ",;\t\n\"[]0A ".charAt(random.nextInt(10));
    }
    return bytes;
  }
}
