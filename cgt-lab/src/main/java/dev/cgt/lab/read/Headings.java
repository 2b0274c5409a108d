package dev.cgt.lab.read;

import com.google.common.collect.Iterables;
import dev.cgt.lab.table.Row;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The column headings that are recognised, as {@link Row#fold} leaves them; best first. */
public final class Headings {
  public static final Pattern SAMPLE_WORD = Pattern.compile("(sample|item|specimen)s?");
  public static final List<Pattern> SAMPLE =
      patterns(
          "(sample|item|specimen)(id|ids|identifier|barcode|code)",
          "(sample|item|specimen)s?(name|label)?",
          "(tube)?barcode|tubecode|accession(id|no|number)?|(lab|tube)id|(sample|item|specimen)(no|nr|num|number)",
          "ids?|identifier|(patient|subject|participant|donor|animal)(id)?|label",
          "names?|wellname|tube|probe(nid|nnummer)?|muestra|[ée]chantillon");
  public static final Pattern POOL = Pattern.compile("pools?(id|no|nr|num|number|name|label)?");
  public static final List<Pattern> WELL =
      patterns(
          "(source|sample)?well(position|pos|id|location)",
          "(source|sample)?(well|position|pos)",
          "(source|sample)?well(name|no|nr|number|label|address)|well(id|position)?(96|384)|(tube|rack|plate)(well|position|pos|location|cell)|location(cell)?|cell|slot|coordinates?|address");
  public static final Pattern PLATE =
      Pattern.compile("(source|sample)?(plate|rack)(id|no|nr|number|name|barcode|code|label)?");
  public static final Pattern VOLUME = Pattern.compile("(sample)?vol(ume)?(in)?([uµμnm]l)?");
  public static final List<Pattern> CT =
      patterns(
          "ct|cq|cp|crt|cт",
          "(ct|cq)value|cyclethreshold",
          "(?!.*(mean|sd|std|conf|threshold|delta|cutoff|ctrl))((ct|cq).{1,12}|.{1,12}(?<![aeiu])(ct|cq))",
          "(ct|cq)mean|mean(ct|cq)");
  public static final List<Pattern> RESULT =
      patterns(
          "(test|pool|retest|final)?results?",
          "outcome|call|interpretation|ergebnis|r[ée]sultat|resultado",
          "result.{1,12}|positive|detected|value|reading");
  public static final List<Pattern> TARGET =
      patterns("target(name)?|detector(name)?|gene", "fluor(ophore)?|reporter|dye|channel");
  public static final Pattern ROLE = Pattern.compile("task|content|(well|sample)?type");

  /** Readings in which more is positive, so that no Ct cutoff can apply. */
  public static final Pattern SIGNAL =
      Pattern.compile(
          ".*(absorb|optical|copies|conc|spots|count|intensity|signal|ratio|fluorescence|luminescence|titer|titre|quantity|rfu|rlu|mfi|sfu|sfc).*|(od|abs|a)\\d{3}.*|(mean|net|raw)?(od|abs|d?rn|deltarn|sco|coi|index)(\\d*|value|mean)");

  public static final Pattern REPLICATE = Pattern.compile("rep(licate)?(id|no|number)?");

  private Headings() {}

  private static List<Pattern> patterns(String... texts) {
    return Arrays.stream(texts).map(Pattern::compile).toList();
  }

  public static int first(Row header, List<Pattern> headings) {
    return header.bestColumns(headings).stream().findFirst().orElse(-1);
  }

  /** Returns how good a text is as the heading of sample ids: 0 is best, and -1 is not at all. */
  public static int sampleRank(String text) {
    String folded = Row.fold(text);
    return Iterables.indexOf(SAMPLE, heading -> heading.matcher(folded).matches());
  }

  /** Returns the rows under a header, without repeats of it and without totals. */
  public static Stream<Row> under(Row header, List<Row> rows) {
    return rows.stream()
        .filter(
            row ->
                row.number() > header.number()
                    && !row.cells().equals(header.cells())
                    && !isTotal(row));
  }

  /** Returns whether a row sums up the table above it. */
  public static boolean isTotal(Row row) {
    String first = row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    return first.length() < 30
        && first.regionMatches(true, 0, "total", 0, 5)
        && first.matches("(?i)totals?( samples| count)?(:.*)?");
  }
}
