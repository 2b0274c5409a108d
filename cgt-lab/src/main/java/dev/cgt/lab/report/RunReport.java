package dev.cgt.lab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cgt.lab.Dialect;
import dev.cgt.lab.Message;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.job.Conclusion;
import dev.cgt.lab.job.Verdict;
import dev.cgt.lab.options.ReportFormat;
import dev.cgt.lab.read.results.RunRecord;
import dev.cgt.lab.store.DesignFile;
import dev.cgt.lab.table.CsvWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigInteger;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The record of a run that a lab signs: a row for every sample, and what the answer rests on. */
public final class RunReport {
  /** One fact about the run. */
  record Fact(String name, String text) {}

  private final Verdict verdict;
  private final VerdictReport words;
  private final List<Fact> facts = new ArrayList<>();
  private final Set<BigInteger> positive;
  private final Set<BigInteger> retest;

  public RunReport(Verdict verdict, Dialect dialect, Instant time) {
    this.verdict = verdict;
    words = new VerdictReport(verdict, dialect);
    positive = Set.copyOf(verdict.conclusion().positives());
    retest = Set.copyOf(verdict.conclusion().retest());
    Screen screen = verdict.screen();
    RunRecord run = verdict.run();
    add("Status", List.of(Setting.spelling(verdict.conclusion().status())));
    add(
        "Conclusion",
        Stream.concat(
                Stream.of(words.headline()),
                words.explanation().stream()
                    .filter(line -> !words.assumptions().equals(Optional.of(line))))
            .toList());
    add("Warnings", run.notes().warnings(dialect));
    add(
        "Design",
        List.of(
            screen.design().spec().scheme()
                + ": "
                + Numerals.count(screen.items().size(), "sample")
                + " in "
                + Numerals.count(screen.design().poolCount(), "pool")));
    add("Design checksum", List.of(DesignFile.checksum(screen)));
    add(
        "Inputs",
        run.inputs().isEmpty()
            ? List.of("Entered by hand.")
            : run.inputs().stream()
                .map(input -> input.name() + " (sha256:" + input.sha256() + ")")
                .toList());
    add("Rule", Message.in(dialect, run.rules()));
    add(
        "Controls",
        run.controls().isEmpty()
            ? List.of("None was found in the results.")
            : run.controls().stream().map(control -> control.describe() + ".").toList());
    add(
        "Assumptions",
        Stream.concat(
                words.assumptions().stream(),
                Stream.of(
                    "A retest of a single sample is taken to be right. Dilution and the assay are"
                        + " the lab's to validate."))
            .toList());
    add("Reading", run.notes().lines(dialect));
    add("Software", List.of("cgt " + version()));
    add("Time", List.of(time.truncatedTo(ChronoUnit.SECONDS).toString()));
  }

  /** Returns the version of the jar that this runs from. */
  public static String version() {
    return Objects.requireNonNullElse(
        RunReport.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  private void add(String name, List<String> lines) {
    if (!lines.isEmpty()) {
      facts.add(new Fact(name, String.join("\n", lines)));
    }
  }

  private List<String> headings() {
    return Stream.of(
            Stream.of("item", "result"),
            verdict.conclusion().assessment().map(unused -> "probability").stream(),
            verdict.screen().samples().detailHeadings().stream())
        .flatMap(Function.identity())
        .toList();
  }

  private Stream<List<String>> rows() {
    Screen screen = verdict.screen();
    return LongStream.range(0, screen.items().size().longValueExact())
        .mapToObj(BigInteger::valueOf)
        .map(
            item ->
                Stream.of(
                        Stream.of(screen.items().get(item), resultOf(item)),
                        words.probability(item).stream(),
                        screen.samples().details(item).stream())
                    .flatMap(Function.identity())
                    .toList());
  }

  private String resultOf(BigInteger item) {
    Conclusion conclusion = verdict.conclusion();
    return positive.contains(item)
        ? "positive"
        : retest.contains(item) ? "retest" : conclusion.othersCleared() ? "negative" : "unresolved";
  }

  public void write(ReportFormat format, OutputStream out) throws IOException {
    if (format == ReportFormat.XLSX) {
      ReportWorkbook.write(facts, headings(), rows(), words.poolValues(), out);
      return;
    }
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    if (format == ReportFormat.HTML) {
      new ReportPage(text)
          .write(words.headline(), facts, headings(), this::rows, words.poolValues());
    } else {
      writeCsv(new CsvWriter(text));
    }
    text.flush();
  }

  /** The facts are further columns of the first row, so that the file stays one plain table. */
  private void writeCsv(CsvWriter csv) {
    List<Fact> all = Stream.concat(facts.stream(), Stream.of(new Fact("Signed", ""))).toList();
    csv.row(
        Stream.concat(
                headings().stream(), all.stream().map(fact -> fact.name().toLowerCase(Locale.ROOT)))
            .toList());
    boolean first = true;
    for (Iterator<List<String>> rows = rows().iterator(); rows.hasNext(); first = false) {
      List<String> cells = new ArrayList<>(rows.next());
      for (Fact fact : all) {
        cells.add(first ? fact.text().replace('\n', ' ') : "");
      }
      csv.row(cells);
    }
  }
}
