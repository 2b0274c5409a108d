package dev.cgt.lab.read.results;

import dev.cgt.lab.Faults;
import dev.cgt.lab.InputException;
import dev.cgt.lab.Message;
import dev.cgt.lab.Notes;
import dev.cgt.lab.Numerals;
import dev.cgt.lab.Plate;
import dev.cgt.lab.Setting;
import dev.cgt.lab.options.Options;
import dev.cgt.lab.options.ResultOptions;
import dev.cgt.lab.table.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** What was read for one run, and how: the material of its report. */
public final class RunRecord {
  /** The value of a control that the design has and the results lack. */
  static final String ABSENT = "(no row)";

  /** A file that was read. */
  public record Input(String name, String sha256) {}

  private final Notes notes = new Notes();
  private final List<Input> inputs = new ArrayList<>();
  private final List<Message> rules = new ArrayList<>();
  private final List<ControlCheck> controls = new ArrayList<>();
  private final Map<Integer, List<Measurement>> readings = new TreeMap<>();
  private final Set<Setting<?>> applied = new HashSet<>();

  private Optional<Plate> plate = Optional.empty();

  /** Returns the size of plate that wells were matched on, if the results went by well. */
  public Optional<Plate> plate() {
    return plate;
  }

  void matchedOn(Plate size) {
    plate = Optional.of(size);
  }

  public Notes notes() {
    return notes;
  }

  public List<Input> inputs() {
    return inputs;
  }

  public List<Message> rules() {
    return rules.stream().distinct().toList();
  }

  public List<ControlCheck> controls() {
    return controls;
  }

  /** Returns the rows that were read for each pool. */
  public Map<Integer, List<Measurement>> readings() {
    return readings;
  }

  public List<Integer> nearCutoffPools() {
    return readings.entrySet().stream()
        .filter(pool -> pool.getValue().stream().anyMatch(Measurement::nearCutoff))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Refuses a setting that was given and had nothing to act on in any file. */
  public void checkApplied(Options options) {
    Faults faults = new Faults();
    Stream.<Setting<?>>of(
            ResultOptions.CT_CUTOFF,
            ResultOptions.EMPTY_CT,
            ResultOptions.POSITIVE_ABOVE,
            ResultOptions.TARGET,
            ResultOptions.INTERNAL_CONTROL)
        .filter(setting -> options.has(setting) && !applied.contains(setting))
        .forEach(
            setting ->
                faults.add(
                    new InputException(
                        setting,
                        setting,
                        " has nothing to apply to in these results; leave it out, or name the right"
                            + " column with ",
                        ResultOptions.RESULT_COLUMN)));
    faults.throwIfAny();
  }

  public void add(ResultSheet sheet, int keyColumn, String keyed) {
    inputs.add(new Input(sheet.source().name(), sheet.source().sha256()));
    rules.add(sheet.rule());
    applied.addAll(sheet.applied());
    notes.addAll(sheet.describe(keyColumn, keyed));
  }

  void addPlain(Source file, String description) {
    inputs.add(new Input(file.name(), file.sha256()));
    notes.add(description);
  }

  public void add(int pool, Measurement reading) {
    readings.computeIfAbsent(pool, unused -> new ArrayList<>(1)).add(reading);
  }

  /** Notes the control wells, and warns of each that reads wrongly. */
  void setAside(List<Measurement> wells) {
    if (!wells.isEmpty()) {
      notes.add(
          "Set aside "
              + Numerals.count(wells.size(), "control")
              + ": "
              + InputException.few(wells.stream().map(Measurement::control).distinct().toList())
              + ".");
    }
    wells.stream().map(ControlCheck::of).forEach(this::add);
  }

  public void add(ControlCheck control) {
    controls.add(control);
    if (control.isWrong()) {
      notes.warn(control.describe() + ". The run may be invalid.");
    }
  }

  public void count(String noun, long positive, long negative, long failed) {
    notes.add(
        Numerals.count(positive + negative + failed, noun)
            + ": "
            + Numerals.grouped(positive)
            + " positive, "
            + Numerals.grouped(negative)
            + " negative"
            + (failed > 0 ? ", " + Numerals.grouped(failed) + " failed." : "."));
  }

  /** Describes a file when no design decides between its well and sample columns. */
  public static RunRecord of(ResultSheet sheet) {
    RunRecord run = new RunRecord();
    run.add(
        sheet,
        sheet.columns().key() >= 0 ? sheet.columns().key() : sheet.columns().wells().column(),
        "rows");
    run.setAside(sheet.measurements().stream().filter(Measurement::isControl).toList());
    ToLongFunction<Call> count =
        call ->
            sheet.measurements().stream()
                .filter(one -> !one.isControl() && one.call() == call)
                .count();
    run.count(
        "result",
        count.applyAsLong(Call.POSITIVE),
        count.applyAsLong(Call.NEGATIVE),
        count.applyAsLong(Call.FAILED));
    return run;
  }
}
