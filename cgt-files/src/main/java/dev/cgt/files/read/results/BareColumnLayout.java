package dev.cgt.lab.read.results;

import dev.cgt.lab.options.Inputs;
import dev.cgt.lab.table.Row;
import java.util.ArrayList;
import java.util.List;

/** One value for each pool in order, with no labels. The design must have just so many pools. */
final class BareColumnLayout implements ResultLayout {
  static final String NAME = "a bare column";

  @Override
  public List<ResultTable> tables(ResultFile file) {
    List<Row> rows = file.rows();
    // Words such as "Not detected" fall apart where spaces separate.
    if (file.ofSamples()
        || !rows.stream()
            .allMatch(
                row ->
                    row.width() == 1 || (row.width() == 2 && row.cell(0).matches("(?i)no[nt]?")))) {
      return List.of();
    }
    file.checkNoColumnsNamed(NAME);
    String first = String.join(" ", rows.get(0).cells());
    boolean headed = Vocabulary.isHeading(first);
    if (headed && Row.fold(first).contains("pool")) {
      throw file.source()
          .error(
              "this lists pools and no results; use the headings pool,result, or give the positive"
                  + " pools with ",
              Inputs.POSITIVE);
    }
    List<Row> values = rows.subList(headed ? 1 : 0, rows.size());
    List<Row> numbered = new ArrayList<>();
    for (Row row : values) {
      if (row.number() != values.get(0).number() + numbered.size()) {
        throw file.source()
            .error(
                "row "
                    + (row.number() - 1)
                    + " is blank, and nothing says which pool each value is for; use the headings"
                    + " pool,result");
      }
      numbered.add(
          new Row(
              row.number(),
              List.of(Integer.toString(numbered.size() + 1), String.join(" ", row.cells()))));
    }
    return List.of(
        ResultTable.made(NAME, List.of("Pool", headed ? first : ""), numbered, List.of()));
  }
}
