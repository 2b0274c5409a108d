package dev.cgt.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.files.InputException;
import dev.cgt.files.Labels;
import dev.cgt.files.Samples;
import dev.cgt.files.Setting;
import dev.cgt.files.options.Options;
import dev.cgt.files.table.Source;
import dev.cgt.lab.job.DecodeJob;
import dev.cgt.lab.job.ImportJob;
import dev.cgt.lab.job.Request;
import dev.cgt.lab.job.Verdict;
import dev.cgt.lab.options.Inputs;
import dev.cgt.runner.Selector;
import dev.cgt.runner.engine.ImportedDesign;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small files and designs for tests. */
public final class Fixtures {
  private Fixtures() {}

  /** A file's text, in which a slash ends a line. */
  public static Source text(String lines) {
    return bytes(lines.replace('/', '\n').replace("N\nA", "N/A").getBytes(UTF_8));
  }

  public static Source bytes(byte[] bytes) {
    return new Source("file", bytes, Source.Allowance.USUAL);
  }

  /** Options written as "name=value name=value". */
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

  /** A design that puts each sample in a pool of its own. */
  public static Screen oneByOne(Samples samples) {
    int count = samples.labels().size().intValue();
    DesignSpec spec = DesignSpec.of(ImportedDesign.SCHEME, samples.labels().size(), count);
    return Screen.of(
        new ImportedDesign(
            spec,
            Guarantee.DISJUNCT,
            count,
            IntStream.range(0, count).mapToObj(item -> new int[] {item}).toList()),
        samples);
  }

  public static Screen oneByOne(int count) {
    return oneByOne(Samples.of(Labels.numbered(BigInteger.valueOf(count))));
  }

  /** Asserts that the work is refused with a message that holds the text. */
  public static void assertRefused(String cause, Runnable work) {
    String message = assertThrows(InputException.class, work::run).getMessage();
    assertTrue(message.contains(cause), message);
  }

  /** A request with one design, and inputs that are files or lists of labels. */
  public static Request request(Screen screen, String options, Map<Setting<?>, List<?>> inputs) {
    return request(null, screen, options, inputs);
  }

  public static Request request(
      Selector selector, Screen screen, String options, Map<Setting<?>, List<?>> inputs) {
    return new Request() {
      @Override
      public Options options() {
        return Fixtures.options(options);
      }

      @Override
      public boolean has(Setting<?> input) {
        return inputs.containsKey(input);
      }

      @Override
      public List<Source> files(Setting<?> input) {
        return inputs.getOrDefault(input, List.of()).stream().map(Source.class::cast).toList();
      }

      @Override
      public List<String> labels(Setting<?> input, Labels known) {
        return inputs.getOrDefault(input, List.of()).stream().map(String::valueOf).toList();
      }

      @Override
      public Screen screen() {
        return screen;
      }

      @Override
      public Selector selector() {
        return selector;
      }
    };
  }

  public static Screen imported(String text, String options) {
    return ImportJob.run(
            request(null, options, Map.of(Inputs.MATRIX, List.of(text(text)))), Progress.none())
        .screen();
  }

  public static Verdict decode(Screen screen, String... positive) {
    return DecodeJob.run(
            request(screen, "", Map.of(Inputs.POSITIVE, List.of(positive))), Progress.none())
        .first();
  }

  /** Returns a sign for each pool: +, - or ? for failed. */
  public static String signs(Outcome outcome) {
    return IntStream.range(0, outcome.poolCount())
        .mapToObj(pool -> outcome.isPositive(pool) ? "+" : outcome.isNegative(pool) ? "-" : "?")
        .collect(joining());
  }
}
