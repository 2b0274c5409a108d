package dev.cgt.lab.read.results;

import dev.cgt.lab.Labels;
import dev.cgt.lab.Well;
import org.jspecify.annotations.Nullable;

/**
 * One row of results. The key is its pool or sample column, and the name is the sample name beside
 * a well. Either may be empty, as may the plate, the replicate and the role of a control.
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
    Call call) {
  String where() {
    return file + ", row " + row;
  }

  /** Marks it as a control if its key is the name of one, and not one of these labels. */
  Measurement against(Labels labels) {
    return !isControl() && Vocabulary.isControl(key) && labels.find(key).isEmpty()
        ? new Measurement(file, row, key, well, plate, name, replicate, key, value, call)
        : this;
  }

  /** Instruments list their unused wells too. A positive one is never passed over. */
  boolean isUnusedWell(String label) {
    return label.isEmpty() && well != null && call != Call.POSITIVE;
  }

  Measurement inWell(Well position) {
    return new Measurement(file, row, key, position, plate, name, replicate, control, value, call);
  }

  public boolean isControl() {
    return !control.isEmpty();
  }
}
