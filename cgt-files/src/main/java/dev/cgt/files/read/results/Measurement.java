package dev.cgt.lab.read.results;

import dev.cgt.lab.Labels;
import dev.cgt.lab.Well;
import org.jspecify.annotations.Nullable;

/**
 * One row of results. The key is its pool or sample column, and the name is the sample name beside
 * a well. Either may be empty, as may the plate, the replicate and the role of a control.
 *
 * @param unmarked what the value alone says
 * @param doubt why it counts as failed, if a mark or the internal control made it so
 */
public record Measurement(
    String file,
    int row,
    String key,
    @Nullable Well well,
    String plate,
    String name,
    String replicate,
    String control,
    String value,
    Call unmarked,
    String doubt,
    boolean nearCutoff) {
  static final String OMITTED = "omitted";

  public Call call() {
    return doubt.isEmpty() ? unmarked : Call.FAILED;
  }

  public String where() {
    return file + ", row " + row;
  }

  /** Marks it as a control if its key is the name of one, and not one of these labels. */
  Measurement against(Labels labels) {
    return !isControl() && Vocabulary.isControl(key) && labels.find(key).isEmpty()
        ? asControl(key)
        : this;
  }

  Measurement asControl(String role) {
    return new Measurement(
        file, row, key, well, plate, name, replicate, role, value, unmarked, doubt, nearCutoff);
  }

  Measurement inWell(Well position) {
    return new Measurement(
        file,
        row,
        key,
        position,
        plate,
        name,
        replicate,
        control,
        value,
        unmarked,
        doubt,
        nearCutoff);
  }

  Measurement doubted(String reason) {
    return doubt.isEmpty()
        ? new Measurement(
            file,
            row,
            key,
            well,
            plate,
            name,
            replicate,
            control,
            value,
            unmarked,
            reason,
            nearCutoff)
        : this;
  }

  /** Instruments list their unused wells too. A positive one is never passed over. */
  boolean isUnusedWell(String label) {
    return label.isEmpty() && well != null && unmarked != Call.POSITIVE;
  }

  public boolean isControl() {
    return !control.isEmpty();
  }
}
