package dev.cgt.lab.read.results;

import dev.cgt.lab.InputException;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.table.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The target that must show in every well for its result to count. It is the one that the user
 * names, or that the file calls one. It may have rows of its own, or a column.
 */
final class InternalControl {
  static final String FAILED = "the internal control failed";

  private static final Pattern DECLARED =
      Pattern.compile(
          "(exo|xeno)?(ic|ipc|iac)\\d?|(internal|endogenous|process|inhibition)(positive|amplification)?(control|ctrl)");
  // Assays use these as internal controls, but a file does not say so.
  private static final Pattern CUSTOMARY =
      Pattern.compile("(hs|human)?rnasep|rp|rpp30|ms2(phage)?");
  private static final Pattern READING_WORDS =
      Pattern.compile("(?i)(?<!\\p{L})(c[tqp]|c\\([tq]\\)|result|call|value)(?!\\p{L})");

  private final ResultFile file;
  private final Function<ResultColumns, ValueRule> rules;
  private final Map<List<String>, List<Channels.Entry>> rowsByWell = new HashMap<>();
  private final IdentityHashMap<ResultColumns, List<Integer>> columns = new IdentityHashMap<>();
  private final Set<String> names = new LinkedHashSet<>();
  private final boolean required;

  InternalControl(
      ResultFile file,
      List<Channels.Entry> all,
      List<Channels.Entry> targets,
      Function<ResultColumns, ValueRule> rules) {
    this.file = file;
    this.rules = rules;
    Optional<String> named = file.options().internalControl();
    String target = Row.fold(targets.get(0).name());
    boolean declared = false;
    for (Channels.Entry entry : all) {
      ResultColumns own = entry.table().columns();
      columns.computeIfAbsent(own, this::controlColumns);
      if (Row.fold(entry.name()).equals(target)) {
        continue;
      }
      boolean certain =
          named.filter(entry::is).isPresent()
              || isDeclared(entry.name())
              || isDeclared(entry.row().cell(own.header().column(Headings.ROLE)));
      if (certain || CUSTOMARY.matcher(Row.fold(entry.name())).matches()) {
        declared |= certain;
        names.add(entry.name());
        rowsByWell.computeIfAbsent(wellOf(entry), unused -> new ArrayList<>()).add(entry);
      }
    }
    boolean sharesWells = targets.stream().anyMatch(entry -> rowsByWell.containsKey(wellOf(entry)));
    required = declared && sharesWells;
    boolean found =
        named.isEmpty()
            || (sharesWells
                && rowsByWell.values().stream()
                    .flatMap(List::stream)
                    .anyMatch(entry -> entry.is(named.get())))
            || columns.entrySet().stream()
                .anyMatch(
                    table ->
                        table.getValue().stream()
                            .anyMatch(
                                column ->
                                    Channels.mentions(
                                        table.getKey().header().cell(column), named.get())));
    if (!found && !(file.ofSamples() && target.isEmpty())) {
      throw file.source()
          .error(
              ResultOptions.INTERNAL_CONTROL,
              "no internal control "
                  + InputException.quote(named.get())
                  + " is measured beside the target; check ",
              ResultOptions.INTERNAL_CONTROL);
    }
    if (!names.isEmpty()) {
      file.notes().add("Internal control: " + InputException.few(names) + ".");
    }
  }

  static boolean isDeclared(String name) {
    return DECLARED.matcher(Row.fold(name)).matches();
  }

  /** Says whether a column's heading, such as "Ct IC", is that of an internal control. */
  static boolean isNamedBy(String heading, ResultOptions options) {
    return isDeclared(bare(heading))
        || options.internalControl().filter(name -> Channels.mentions(heading, name)).isPresent();
  }

  private static String bare(String heading) {
    return READING_WORDS.matcher(heading.replace('_', ' ')).replaceAll("");
  }

  private List<Integer> controlColumns(ResultColumns table) {
    Row header = table.header();
    List<Integer> found =
        IntStream.range(0, header.width())
            .filter(
                column ->
                    column != table.value()
                        && (isNamedBy(header.cell(column), file.options())
                            || CUSTOMARY.matcher(Row.fold(bare(header.cell(column)))).matches()))
            .boxed()
            .toList();
    found.forEach(column -> names.add(header.cell(column)));
    return found;
  }

  private static List<String> wellOf(Channels.Entry entry) {
    ResultColumns table = entry.table().columns();
    Row row = entry.row();
    // Without wells, replicates share a name, and a first column of numbers tells them apart.
    return List.of(
        row.cell(table.plate()),
        table.wells().isPresent() ? table.wells().text(row) : row.cell(table.key()),
        !table.wells().isPresent() && Row.fold(table.header().cell(0)).equals("no")
            ? row.cell(0)
            : "");
  }

  boolean isPresent() {
    return !names.isEmpty();
  }

  /**
   * A strong positive can crowd a customary control out, so that one only puts a negative in doubt.
   */
  boolean failsFor(Channels.Entry target, Call call, Function<Channels.Entry, Call> callOf) {
    boolean strict = required || file.options().internalControl().isPresent();
    ResultColumns table = target.table().columns();
    for (int column : columns.getOrDefault(table, List.of())) {
      boolean counts =
          call != Call.POSITIVE || isNamedBy(table.header().cell(column), file.options());
      if (counts && !shows(target, table.reading(column))) {
        return true;
      }
    }
    List<Channels.Entry> rows =
        rowsByWell.getOrDefault(rowsByWell.isEmpty() ? List.of() : wellOf(target), List.of());
    return rows.isEmpty()
        ? required
        : (strict || call != Call.POSITIVE)
            && rows.stream().anyMatch(row -> callOf.apply(row) != Call.POSITIVE);
  }

  private boolean shows(Channels.Entry target, ResultColumns column) {
    String text = target.row().cell(column.value());
    return Marks.saysPassed(text)
        || rules.apply(column).read(target.table(), target.row()) == Call.POSITIVE;
  }
}
