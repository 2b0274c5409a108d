package dev.cgt.lab.read;

import dev.cgt.lab.InputException;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Options;
import dev.cgt.lab.Setting;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Keeps the rows of one target, where an instrument has measured several. */
final class Targets {
  private Targets() {}

  static List<Row> select(
      Source source, Row header, List<Row> rows, Options options, List<String> notes) {
    List<Integer> columns = Headings.TARGET.stream().map(header::column).toList();
    // A row with no target name goes by its dye.
    Function<Row, String> targetOf =
        row ->
            columns.stream().map(row::cell).filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    List<String> targets =
        rows.stream().map(targetOf).filter(target -> !target.isEmpty()).distinct().toList();
    Optional<String> wanted = options.text(Setting.TARGET);
    if (targets.isEmpty()) {
      return rows;
    }
    if (wanted.isEmpty() && targets.size() > 1) {
      throw source.error(
          Setting.TARGET,
          "there are several targets ("
              + InputException.few(targets)
              + "); name one with --target");
    }
    String target = wanted.orElse(targets.get(0));
    List<Row> kept =
        rows.stream()
            .filter(row -> columns.stream().map(row::cell).anyMatch(target::equalsIgnoreCase))
            .toList();
    if (kept.isEmpty()) {
      throw source.error(
          Setting.TARGET,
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
