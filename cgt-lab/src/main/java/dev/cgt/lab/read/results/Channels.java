package dev.cgt.lab.read.results;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.cgt.lab.Faults;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Message;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What each row measures, where an instrument has several targets or dyes, and which is wanted. */
public final class Channels {
  /** A row, its table, and the names of what it measures, best first. */
  public record Entry(ResultTable table, Row row, List<String> names) {
    boolean is(String wanted) {
      return names.stream().anyMatch(name -> Row.fold(name).equals(Row.fold(wanted)));
    }

    String name() {
      return names.stream().findFirst().orElse("");
    }
  }

  private static final Pattern ROTOR_GENE =
      Pattern.compile("(?i).*Cycling [A-Z]\\.(\\w+)(?: ?\\((.*)\\))?.*");
  private static final Pattern LABELLED =
      Pattern.compile(
          "(?i).*\\b(?:target|channel|dye|detector|fluor|gene|filter)(?: name)?(?: ?[:=] ?|"
              + " )([^(]+?)(?: ?\\(.*)?");

  private Channels() {}

  /**
   * Reads the channel from the nearest title that names one; failing that, the nearest is its name.
   */
  static List<String> inTitles(List<Row> titles) {
    List<String> texts =
        Lists.reverse(titles).stream()
            .map(row -> String.join(" ", row.cells()).strip())
            .filter(text -> text.length() < 300)
            .toList();
    for (String text : texts) {
      Matcher rotor = ROTOR_GENE.matcher(text);
      if (rotor.matches()) {
        return Stream.of(rotor.group(2), rotor.group(1))
            .filter(name -> name != null && !name.matches("(?i)page \\d+|"))
            .toList();
      }
      Matcher labelled = LABELLED.matcher(text);
      if (labelled.matches()) {
        return List.of(labelled.group(1));
      }
    }
    return texts.stream().limit(1).toList();
  }

  /** Says whether a heading has a name as whole words, as "Ct N1" has N1 and "Ct N10" does not. */
  static boolean mentions(String heading, String name) {
    String words =
        Splitter.onPattern("[^\\p{L}\\p{N}]+")
            .omitEmptyStrings()
            .splitToStream(name)
            .map(Pattern::quote)
            .collect(joining("[^\\p{L}\\p{N}]*"));
    return !words.isEmpty()
        && Pattern.compile("(?i)(^|[^\\p{L}\\p{N}]|^c[tq])" + words + "($|[^\\p{L}\\p{N}]|c[tq]$)")
            .matcher(heading)
            .find();
  }

  public static List<Entry> entries(List<ResultTable> tables) {
    List<Entry> entries = new ArrayList<>();
    for (ResultTable table : tables) {
      int[] columns =
          Headings.TARGET.stream()
              .mapToInt(table.columns().header()::column)
              .filter(column -> column >= 0)
              .toArray();
      for (Row row : table.rows()) {
        // A row with no target name goes by its dye.
        entries.add(
            new Entry(
                table,
                row,
                columns.length == 0
                    ? table.channel()
                    : Arrays.stream(columns)
                        .mapToObj(row::cell)
                        .filter(cell -> !cell.isEmpty())
                        .toList()));
      }
    }
    return entries;
  }

  /**
   * Keeps the rows of the wanted target. After a fault it keeps the first target's, to find more.
   */
  public static List<Entry> select(ResultFile file, List<Entry> entries, Faults faults) {
    Source source = file.source();
    List<String> all =
        entries.stream().map(Entry::name).filter(name -> !name.isEmpty()).distinct().toList();
    Optional<String> wanted = file.options().target();
    List<Entry> kept =
        entries.stream()
            .filter(
                entry ->
                    wanted.isPresent()
                        ? entry.is(wanted.get())
                        : all.isEmpty() || entry.name().equals(all.get(0)))
            .toList();
    if (wanted.isPresent() && kept.isEmpty()) {
      boolean inHeading =
          entries.stream()
              .allMatch(entry -> mentions(entry.table().columns().heading(), wanted.get()));
      // A list of retests that was filled in by hand says nothing of targets.
      if (!inHeading && !(file.ofSamples() && all.isEmpty())) {
        faults.add(
            source.error(
                ResultOptions.TARGET,
                "no target " + InputException.quote(wanted.get()) + "; ",
                all.isEmpty()
                    ? Message.of("the file names none, so leave out ", ResultOptions.TARGET)
                    : "it has " + InputException.few(all)));
      }
      return entries;
    }
    // One dye can serve two targets, in different wells.
    List<String> found =
        wanted.isPresent() ? kept.stream().map(Entry::name).distinct().toList() : all;
    if (found.size() > 1 && found.stream().map(Row::fold).distinct().count() > 1) {
      faults.add(
          source.error(
              ResultOptions.TARGET,
              "there are several targets (" + InputException.few(found) + "); name one with ",
              ResultOptions.TARGET));
    } else if (wanted.isEmpty() && all.size() == 1 && InternalControl.isDeclared(all.get(0))) {
      faults.add(
          source.error(
              ResultOptions.TARGET,
              "the only target is "
                  + InputException.quote(all.get(0))
                  + ", an internal control; export the right one, or name this one with ",
              ResultOptions.TARGET));
    }
    if (!all.isEmpty() && (wanted.isPresent() || kept.get(0).table().channel().isEmpty())) {
      int left = entries.size() - kept.size();
      file.notes()
          .add(
              "Target: "
                  + InputException.quote(wanted.orElse(kept.get(0).name()))
                  + (left > 0 ? ", which leaves out " + Numerals.count(left, "row") + "." : "."));
    }
    return kept;
  }
}
