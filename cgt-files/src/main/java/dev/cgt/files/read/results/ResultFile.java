package dev.cgt.lab.read.results;

import com.google.common.base.Suppliers;
import dev.cgt.lab.Notes;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.Sections;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import dev.cgt.lab.table.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file of results on its way to a layout. Its rows are read when a layout first asks. */
record ResultFile(
    Source source,
    boolean ofSamples,
    ResultOptions options,
    Notes notes,
    Supplier<List<Row>> reader) {
  private static final Pattern RESULTS_SECTION = Pattern.compile("results?");

  static ResultFile of(Source source, boolean ofSamples, ResultOptions options, Notes notes) {
    return new ResultFile(
        source, ofSamples, options, notes, Suppliers.memoize(() -> read(source, options, notes)));
  }

  private static List<Row> read(Source source, ResultOptions options, Notes notes) {
    List<Row> rows = new ArrayList<>();
    Sections sections = new Sections(RESULTS_SECTION);
    Tables.read(
        source,
        Tables.Kind.RESULTS,
        options.table(),
        notes,
        row -> {
          if (sections.keeps(row)
              && !row.cell(0).startsWith("# ")
              && !row.cell(0).startsWith("* ")) {
            rows.add(row);
          }
        });
    if (rows.isEmpty()) {
      throw source.error("there is no table of results, nor a [Results] section");
    }
    if (sections.skipped().stream()
        .anyMatch(name -> RESULTS_SECTION.matcher(Row.fold(name)).matches())) {
      throw source.error("there are several [Results] sections; give each run a file of its own");
    }
    return rows;
  }

  List<Row> rows() {
    return reader.get();
  }

  /** Refuses the options that name columns, for a layout that has none. */
  void checkNoColumnsNamed(String layout) {
    if (Stream.of(
            options.poolColumn(),
            options.wellColumn(),
            options.resultColumn(),
            options.plateColumn())
        .anyMatch(Optional::isPresent)) {
      throw source.error(
          ResultOptions.RESULT_COLUMN,
          "this is " + layout + ", which has no columns to name; leave out ",
          ResultOptions.RESULT_COLUMN,
          " and the like");
    }
  }
}
