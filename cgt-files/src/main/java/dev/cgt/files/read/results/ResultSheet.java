package dev.cgt.lab.read.results;

import dev.cgt.lab.Faults;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Message;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Setting;
import dev.cgt.lab.Well;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.read.Headings;
import dev.cgt.lab.table.Row;
import dev.cgt.lab.table.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A file of results, read row by row, before anything is matched to a design. */
public final class ResultSheet {
  private final Source source;
  private final Notes notes = new Notes();
  private final Faults faults = new Faults();
  private final Function<ResultColumns, ValueRule> rules;
  private final IdentityHashMap<ResultTable, Context> contexts = new IdentityHashMap<>();
  private final Set<Setting<?>> applied = new HashSet<>();
  private final ResultTable first;
  private final List<Measurement> measurements = new ArrayList<>();

  /** What is worked out once for each table. */
  private record Context(ValueRule rule, Marks marks, int role, int replicate, int ct) {}

  private ResultSheet(Source source, boolean ofSamples, ResultOptions options) {
    this.source = source;
    Map<ResultColumns, ValueRule> known = new HashMap<>();
    rules =
        columns ->
            known.computeIfAbsent(columns, unused -> new ValueRule(source, columns, options));
    ResultFile file = ResultFile.of(source, ofSamples, options, notes);
    List<Channels.Entry> all = Channels.entries(ResultLayouts.tables(file));
    if (all.isEmpty()) {
      throw source.error("there are no results under the heading");
    }
    List<Channels.Entry> targets = Channels.select(file, all, faults);
    first = targets.get(0).table();
    if (!ofSamples || !targets.get(0).names().isEmpty()) {
      applied.add(ResultOptions.TARGET);
    }
    Optional<InternalControl> control =
        faults.attempt(
            () -> Optional.of(new InternalControl(file, all, targets, rules)), Optional.empty());
    control
        .filter(InternalControl::isPresent)
        .ifPresent(unused -> applied.add(ResultOptions.INTERNAL_CONTROL));
    IdentityHashMap<ResultTable, List<Row>> rows = new IdentityHashMap<>();
    targets.forEach(
        entry -> rows.computeIfAbsent(entry.table(), unused -> new ArrayList<>()).add(entry.row()));
    rows.forEach(
        (table, own) -> applied.addAll(context(table).rule().checkTogether(table, own, faults)));
    for (Channels.Entry entry : targets) {
      faults.attempt(() -> measurements.add(checked(entry, control)), false);
    }
    // Whether an empty Ct matters depends on the design, but with other faults it is worth asking
    // now.
    if (!faults.isEmpty()
        && readsCt()
        && measurements.stream().anyMatch(one -> one.call() == Call.MISSING && !one.isControl())) {
      faults.add(
          new InputException(
              ResultOptions.EMPTY_CT,
              "some Ct values are empty; if that means no amplification, give ",
              ResultOptions.EMPTY_CT,
              " negative"));
    }
    faults.throwIfAny();
    noteDoubts();
  }

  public static ResultSheet ofPools(Source source, ResultOptions options) {
    return new ResultSheet(source, false, options);
  }

  static ResultSheet ofSamples(Source source, ResultOptions options) {
    return new ResultSheet(source, true, options);
  }

  private Context context(ResultTable table) {
    Row header = table.columns().header();
    return contexts.computeIfAbsent(
        table,
        unused ->
            new Context(
                rules.apply(table.columns()),
                new Marks(source, table),
                header.column(Headings.ROLE),
                header.column(Headings.REPLICATE),
                Headings.first(header, Headings.CT)));
  }

  private Measurement checked(Channels.Entry entry, Optional<InternalControl> control) {
    Measurement one = measure(entry);
    // A well with no entry stays missing, which is an error if it holds a pool.
    boolean fails =
        !one.isControl()
            && one.call() != Call.MISSING
            && control
                .filter(
                    internal -> internal.failsFor(entry, one.call(), row -> measure(row).call()))
                .isPresent();
    return fails ? one.doubted(InternalControl.FAILED) : one;
  }

  private Measurement measure(Channels.Entry entry) {
    ResultTable table = entry.table();
    ResultColumns columns = table.columns();
    Context context = context(table);
    Row row = entry.row();
    Row header = columns.header();
    if (header.number() > 0
        ? row.width() > header.width() && columns.value() >= header.width() - 1
        : row.width() > 2 && columns.value() == 1 && row.cell(2).matches("\\d+")) {
      throw source.error(
          "row "
              + row.number()
              + " has more cells than the table has columns; quote a value that holds a separator,"
              + " such as a decimal comma");
    }
    String role = row.cell(context.role());
    String name = row.cell(columns.name());
    String value = row.cell(columns.value());
    // An instrument may call a control by its role, and then the Ct is what it read.
    boolean calledByRole = Vocabulary.callsControl(value);
    String control =
        Vocabulary.isControl(role)
            ? role
            : columns.name() != columns.key() && Vocabulary.isControl(name)
                ? name
                : calledByRole ? value : "";
    ValueRule rule =
        calledByRole && context.ct() >= 0
            ? rules.apply(columns.reading(context.ct()))
            : context.rule();
    Call call =
        calledByRole && context.ct() < 0
            ? Vocabulary.expectedOf(value).orElse(Call.MISSING)
            : rule.read(table, row);
    return new Measurement(
        source.name(),
        row.number(),
        row.cell(columns.key()),
        Well.parse(columns.wells().text(row)).orElse(null),
        row.cell(columns.plate()),
        name,
        row.cell(context.replicate()),
        control,
        value,
        call,
        context.marks().doubt(row, call, rule.hasCt(row)),
        rule.isNearCutoff(row));
  }

  private void noteDoubts() {
    List<String> doubted =
        measurements.stream()
            .filter(one -> !one.doubt().isEmpty() && !one.isControl())
            .map(
                one ->
                    (one.well() == null ? "row " + one.row() : one.well())
                        + " ("
                        + one.doubt()
                        + ")")
            .toList();
    if (!doubted.isEmpty()) {
      notes.add("Counted as failed: " + InputException.few(doubted) + ".");
    }
  }

  public List<Measurement> measurements() {
    return measurements;
  }

  public Source source() {
    return source;
  }

  public ResultColumns columns() {
    return first.columns();
  }

  /** Returns whether only their order says which pool each result is for. */
  boolean isUnlabelled() {
    return first.madeFrom().equals(BareColumnLayout.NAME);
  }

  /**
   * Names the options for a file with a column that numbers its rows from 1, as a rotor's positions
   * do.
   */
  Message numberingHint() {
    boolean hasEmptyCt =
        readsCt() && measurements.stream().anyMatch(one -> one.call() == Call.MISSING);
    return IntStream.range(0, columns().header().width())
        .filter(
            column ->
                first.madeFrom().isEmpty()
                    && column != columns().key()
                    && first.rows().get(0).cell(column).equals("1")
                    && first.rows().stream().anyMatch(row -> row.cell(column).equals("2"))
                    && first.rows().stream().allMatch(row -> row.cell(column).matches("\\d+")))
        .mapToObj(
            column ->
                Message.of(
                    ". If " + columns().header().describe(column) + " numbers the pools, give ",
                    ResultOptions.POOL_COLUMN,
                    " " + (column + 1),
                    hasEmptyCt
                        ? Message.of(
                            ", and say what an empty Ct means with ", ResultOptions.EMPTY_CT)
                        : ""))
        .findFirst()
        .orElse(Message.of());
  }

  boolean readsCt() {
    return context(first).rule().readsCt();
  }

  Message rule() {
    return context(first).rule().describe();
  }

  Set<Setting<?>> applied() {
    return applied;
  }

  public Notes describe(int keyColumn, String keyed) {
    Row header = columns().header();
    Notes lines = new Notes();
    lines.add(
        "Read "
            + source.name()
            + (first.madeFrom().isEmpty()
                ? ": "
                    + keyed
                    + " by "
                    + header.describe(keyColumn)
                    + ", results from "
                    + header.describe(columns().value())
                : " as " + first.madeFrom())
            + ".");
    lines.add("Rule: ", rule(), ".");
    lines.addAll(notes);
    return lines;
  }
}
