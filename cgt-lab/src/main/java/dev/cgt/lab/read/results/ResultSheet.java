package dev.cgt.lab.read.results;

import dev.cgt.lab.Notes;
import dev.cgt.lab.Well;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** A file of results, read row by row, before anything is matched to a design. */
public final class ResultSheet {
  private final Source source;
  private final ResultColumns columns;
  private final ValueRule rule;
  private final Notes notes = new Notes();
  private final List<Measurement> measurements;
  private final int plateColumn;
  private final int roleColumn;
  private final int omitColumn;
  private final int replicateColumn;

  private ResultSheet(Source source, boolean ofSamples, ResultOptions options) {
    this.source = source;
    ResultTable table = ResultTable.read(source, ofSamples, options, notes);
    columns = table.columns();
    rule = new ValueRule(source, columns, options);
    plateColumn = columns.header().column(Headings.PLATE);
    roleColumn = columns.header().column(Headings.ROLE);
    omitColumn = columns.header().column(Headings.OMIT);
    replicateColumn = columns.header().column(Headings.REPLICATE);
    List<Row> rows =
        Targets.select(
            source,
            columns.header(),
            table.rows().stream().filter(row -> !isFooter(row)).toList(),
            options,
            notes);
    if (rows.isEmpty()) {
      throw source.error("there are no results under the heading");
    }
    rule.checkTogether(rows);
    measurements = rows.stream().map(this::measure).toList();
  }

  public static ResultSheet ofPools(Source source, ResultOptions options) {
    return new ResultSheet(source, false, options);
  }

  static ResultSheet ofSamples(Source source, ResultOptions options) {
    return new ResultSheet(source, true, options);
  }

  /** Instruments put a few settings under the table. A pool lost this way would show as missing. */
  private boolean isFooter(Row row) {
    return columns.well() >= 0
        && columns.header().width() > 6
        && row.width() <= 2
        && Well.parse(row.cell(columns.well())).isEmpty();
  }

  private Measurement measure(Row row) {
    Row header = columns.header();
    if (header.number() > 0
        ? row.width() > header.width() && columns.value() == header.width() - 1
        : row.width() > 2 && columns.value() == 1 && row.cell(2).matches("\\d+")) {
      throw source.error(
          "row "
              + row.number()
              + " has more cells than the table has columns; quote a value that holds a separator,"
              + " such as a decimal comma");
    }
    String role = row.cell(roleColumn);
    String name = row.cell(columns.name());
    String control =
        Vocabulary.isControl(role)
            ? role
            : Vocabulary.isControl(name) && columns.name() != columns.key() ? name : "";
    return new Measurement(
        source.name(),
        row.number(),
        row.cell(columns.key()),
        Well.parse(row.cell(columns.well())).orElse(null),
        row.cell(plateColumn),
        name,
        row.cell(replicateColumn),
        control,
        row.cell(columns.value()),
        isMarkedFailed(row) ? Call.FAILED : rule.read(row));
  }

  /** A mark in any column outweighs the value, which a failed well often shows as 0. */
  private boolean isMarkedFailed(Row row) {
    String omit = row.cell(omitColumn);
    return omit.equals("1")
        || (!omit.isEmpty() && Vocabulary.word(omit).equals(Optional.of(Call.POSITIVE)))
        || IntStream.range(0, row.width())
            .anyMatch(column -> column != columns.key() && Vocabulary.saysFailed(row.cell(column)));
  }

  public List<Measurement> measurements() {
    return measurements;
  }

  public Source source() {
    return source;
  }

  public ResultColumns columns() {
    return columns;
  }

  boolean readsCt() {
    return rule.readsCt();
  }

  /** Says how the file was read, when no design decides between its well and sample columns. */
  public Notes describe() {
    Notes reading = new Notes();
    reading.addAll(describe(columns.key() >= 0 ? columns.key() : columns.well(), "rows"));
    Reading.setAside(reading, measurements.stream().filter(Measurement::isControl).toList());
    ToLongFunction<Call> count =
        call -> measurements.stream().filter(one -> !one.isControl() && one.call() == call).count();
    Reading.count(
        reading,
        "result",
        count.applyAsLong(Call.POSITIVE),
        count.applyAsLong(Call.NEGATIVE),
        count.applyAsLong(Call.FAILED));
    return reading;
  }

  public Notes describe(int keyColumn, String keyed) {
    Notes lines = new Notes();
    lines.add(
        "Read "
            + source.name()
            + ": "
            + keyed
            + " by "
            + columns.header().describe(keyColumn)
            + ", results from "
            + columns.header().describe(columns.value())
            + ".");
    lines.add("Rule: ", rule.describe(), ".");
    lines.addAll(notes);
    return lines;
  }
}
