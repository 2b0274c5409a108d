package dev.cgt.lab.read;

import com.google.common.collect.Iterables;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Progress;
import dev.cgt.lab.ImportedDesign;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Labels;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Options;
import dev.cgt.lab.Problems;
import dev.cgt.lab.Samples;
import dev.cgt.lab.Screen;
import dev.cgt.lab.Setting;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import dev.cgt.lab.table.Tables;
import dev.cgt.runner.Verification;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A design made elsewhere, with the strongest guarantee that could be established for it. */
public record MatrixImport(Screen screen, Verification verification) {
  // Pooling means fewer pools than samples. Nearer to square than this, the shape proves nothing.
  private static final double CLEAR_RATIO = 1.5;

  public static MatrixImport read(
      Source source, Options options, List<String> notes, Progress progress) {
    int defectives = Problems.defectives(options);
    Links links = links(source, options, notes);
    boolean rowsAreSamples = rowsAreSamples(source, links, options, notes);
    Links.Side itemSide = rowsAreSamples ? links.rows : links.entries;
    Links.Side poolSide = rowsAreSamples ? links.entries : links.rows;
    List<String> items = itemSide.ordered();
    List<String> pools = poolSide.ordered();
    List<int[]> columns =
        links.columns(rowsAreSamples, itemSide.places(items), poolSide.places(pools));
    notes.add(
        "It has "
            + Numerals.count(items.size(), "sample")
            + " ("
            + items.get(0)
            + " to "
            + Iterables.getLast(items)
            + ") in "
            + Numerals.count(pools.size(), "pool")
            + " ("
            + pools.get(0)
            + " to "
            + Iterables.getLast(pools)
            + "), with "
            + (rowsAreSamples ? "samples" : "pools")
            + " down the rows.");
    List<String> unpooled =
        IntStream.range(0, items.size())
            .filter(item -> columns.get(item).length == 0)
            .mapToObj(items::get)
            .toList();
    if (!unpooled.isEmpty()) {
      notes.add(
          "These samples are in no pool, and will always need a retest: "
              + InputException.few(unpooled)
              + ".");
    }
    DesignSpec spec =
        DesignSpec.of(ImportedDesign.SCHEME, BigInteger.valueOf(items.size()), defectives)
            .withErrors(Problems.errors(options));
    ImportedDesign matrix = new ImportedDesign(spec, Guarantee.NONE, pools.size(), columns);
    Function<Guarantee, Screen> claiming =
        claim -> new Screen(matrix.claiming(claim), Samples.of(Labels.of(items)), Labels.of(pools));

    Verification disjunct = Verification.of(matrix.claiming(Guarantee.DISJUNCT), progress);
    if (isCertain(disjunct)) {
      return new MatrixImport(claiming.apply(Guarantee.DISJUNCT), disjunct);
    }
    Verification separable = Verification.of(matrix, progress);
    return new MatrixImport(
        claiming.apply(isCertain(separable) ? Guarantee.SEPARABLE : Guarantee.NONE), separable);
  }

  private static boolean isCertain(Verification verification) {
    return verification.holds() && verification.method() != Verification.Method.SAMPLING;
  }

  private static Links links(Source source, Options options, List<String> notes) {
    List<Row> rows = new ArrayList<>();
    Tables.read(
        source,
        Tables.Kind.DESIGN,
        options,
        notes,
        row -> {
          if (!row.cell(0).startsWith("# ")) {
            rows.add(row);
          }
        });
    if (rows.stream().allMatch(row -> row.width() < 2)) {
      throw source.error(
          "a design needs at least two columns: a 0/1 matrix, pairs of sample and pool, or a list"
              + " of pools for each sample");
    }
    boolean pairs = ListLayouts.arePairs(rows);
    String layout =
        options
            .choice(Setting.LAYOUT)
            .orElse(
                pairs && ListLayouts.header(rows).isPresent()
                    ? "pairs"
                    : GridLayout.fits(rows) ? "matrix" : pairs ? "pairs" : "lists");
    notes.add(
        0,
        "Read "
            + source.name()
            + " as "
            + (layout.equals("matrix") ? "a 0/1 matrix" : layout)
            + ".");
    Links links =
        switch (layout) {
          case "matrix" -> GridLayout.read(source, rows, notes);
          case "pairs" -> ListLayouts.readPairs(source, rows);
          default -> ListLayouts.readLists(source, rows, options.has(Setting.LAYOUT));
        };
    if (links.rows.size() == 0 || links.entries.size() == 0) {
      throw source.error("there is no design under the heading");
    }
    return links;
  }

  private static boolean rowsAreSamples(
      Source source, Links links, Options options, List<String> notes) {
    Optional<String> stated = options.choice(Setting.ROWS);
    int evidence = links.rows.saysSamples() - links.entries.saysSamples();
    if (stated.isPresent() || evidence != 0) {
      return stated.map("samples"::equals).orElse(evidence > 0);
    }
    int rows = links.rows.size();
    int entries = links.entries.size();
    if (Math.max(rows, entries) < CLEAR_RATIO * Math.min(rows, entries)) {
      throw source.error(
          Setting.ROWS,
          "the orientation is ambiguous: "
              + rows
              + " labels down the rows and "
              + entries
              + " across. Say --rows samples or --rows pools");
    }
    notes.add(
        "Nothing names the orientation, so the longer side was taken for the samples; --rows"
            + " overrides that.");
    return rows > entries;
  }
}
