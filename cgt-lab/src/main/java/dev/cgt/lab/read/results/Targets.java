package dev.cgt.lab.read.results;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Keeps the rows of one target, where an instrument has measured several. */
final class Targets {
  private Targets() {}

  static List<Row> select(
      Source source, Row header, List<Row> rows, ResultOptions options, Notes notes) {
    List<Integer> columns = Headings.TARGET.stream().map(header::column).toList();
    // A row with no target name goes by its dye.
    Function<Row, String> targetOf =
        row ->
            columns.stream().map(row::cell).filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    List<String> targets =
        rows.stream().map(targetOf).filter(target -> !target.isEmpty()).distinct().toList();
    Optional<String> wanted = options.target();
    if (targets.isEmpty()) {
      return rows;
    }
    if (wanted.isEmpty() && targets.size() > 1) {
      throw source.error(
          ResultOptions.TARGET,
          "there are several targets (" + InputException.few(targets) + "); name one with ",
          ResultOptions.TARGET);
    }
    String target = wanted.orElse(targets.get(0));
    List<Row> kept =
        rows.stream()
            .filter(row -> columns.stream().map(row::cell).anyMatch(target::equalsIgnoreCase))
            .toList();
    if (kept.isEmpty()) {
      throw source.error(
          ResultOptions.TARGET,
          "no target "
              + InputException.quote(target)
              + "; there are "
              + InputException.few(targets));
    }
    notes.add(
        "Target: "
            + InputException.quote(target)
            + (kept.size() < rows.size()
                ? ", which leaves out " + Numerals.count(rows.size() - kept.size(), "row") + "."
                : "."));
    return kept;
  }
}
