package dev.cgt.lab.read.designs;

import com.google.common.collect.Iterables;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Labels;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Well;
import dev.cgt.lab.options.ImportOptions;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.options.SampleOptions;
import dev.cgt.lab.plates.PoolLayout;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a design with a row for each sample in each pool, and any number of other columns. */
record LongLayout(Row header, int sampleColumn, int poolColumn) {
  private static final int ROWS_TO_FIND_HEADER = 20;

  /** Finds the columns that the options name. One that they leave open goes by its heading. */
  static LongLayout named(Source source, List<Row> rows, ImportOptions options) {
    for (Row row : Iterables.limit(rows, ROWS_TO_FIND_HEADER)) {
      int sample = options.idColumn().map(row::named).orElse(Headings.first(row, Headings.SAMPLE));
      int pool =
          options
              .poolColumn()
              .map(row::named)
              .orElse(
                  row.column(Headings.POOL) >= 0
                      ? row.column(Headings.POOL)
                      : Headings.first(row, Headings.WELL));
      if (sample >= 0 && pool >= 0 && sample != pool) {
        boolean byNumber =
            options.idColumn().orElse("").matches("\\d+")
                && options.poolColumn().orElse("").matches("\\d+");
        return new LongLayout(
            byNumber && !isHeading(row.cell(pool), rows, pool) ? Row.NO_HEADER : row, sample, pool);
      }
    }
    throw asking(source, rows);
  }

  /** A heading has no number, though the pools under it do; or occurs once, though pools recur. */
  private static boolean isHeading(String cell, List<Row> rows, int column) {
    return Labels.ending(cell).isEmpty()
        && rows.stream().filter(row -> row.cell(column).equals(cell)).count() == 1;
  }

  /**
   * Many rows that start alike, under a line of words, are one sample's pools and no matrix or
   * list.
   */
  static boolean isLikely(List<Row> rows) {
    return rows.size() > 3
        && rows.get(0).width() > 2
        && rows.get(1).cells().stream()
            .anyMatch(cell -> !cell.isEmpty() && !MatrixLayout.isBit(cell))
        && rows.get(0).cells().stream()
            .allMatch(cell -> Labels.ending(cell).isEmpty() && !cell.isEmpty())
        && IntStream.range(0, rows.get(0).width())
            .allMatch(
                column ->
                    rows.stream().map(row -> row.cell(column)).distinct().count() < rows.size());
  }

  private static InputException asking(Source source, List<Row> rows) {
    return source.error(
        SampleOptions.ID_COLUMN,
        "which columns hold the sample and its pool? Row "
            + rows.get(0).number()
            + " has "
            + InputException.few(rows.get(0).cells())
            + "; name them with ",
        SampleOptions.ID_COLUMN,
        " and ",
        ResultOptions.POOL_COLUMN);
  }

  Links read(Source source, List<Row> rows, Notes notes) {
    List<Row> body = Headings.under(header, rows).toList();
    Function<Row, String> pool = poolNames(source, body);
    Links links = new Links();
    links.rows.setHeading(Links.SAMPLES);
    links.entries.setHeading(Links.POOLS);
    for (Row row : body) {
      links.link(
          links.rows.add(row.cell(sampleColumn), source.at(row.number(), sampleColumn)),
          links.entries.add(pool.apply(row), source.at(row.number(), poolColumn)));
    }
    notes.add(
        "Samples are in "
            + header.describe(sampleColumn)
            + ", and pools in "
            + header.describe(poolColumn)
            + ".");
    return links;
  }

  /** The same well on two plates is two pools. */
  private Function<Row, String> poolNames(Source source, List<Row> body) {
    int plate =
        header.column(Pattern.compile("(dest(ination)?|pool)?plate(id|no|nr|number|name)?"));
    List<String> plates = body.stream().map(row -> row.cell(plate)).distinct().toList();
    if (plates.size() < 2
        || !body.stream().allMatch(row -> Well.parse(row.cell(poolColumn)).isPresent())) {
      return row -> row.cell(poolColumn);
    }
    if (!plates.stream().allMatch(name -> Labels.ending(name).matches("[1-9]\\d{0,2}"))
        || plates.stream().map(Labels::stem).distinct().count() > 1) {
      throw source.error(
          "the pools lie on several plates ("
              + InputException.few(plates)
              + "); number them from 1 in "
              + header.describe(plate));
    }
    return row ->
        PoolLayout.label(
            Integer.parseInt(Labels.ending(row.cell(plate))),
            Well.parse(row.cell(poolColumn)).orElseThrow());
  }
}
