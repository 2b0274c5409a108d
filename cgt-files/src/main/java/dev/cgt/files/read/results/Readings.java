package dev.cgt.files.read.results;

import java.util.List;
import java.util.Optional;

/**
 * All that a layout found in a file.
 *
 * @param layout what the file was, or nothing for an ordinary table
 * @param key the column that says what each row is for
 * @param numbering a column that numbers the rows from 1, as a rotor's positions do
 * @param title the text above the results, which names no target of its own
 */
record Readings(
    String layout,
    Keying keying,
    Column key,
    Column name,
    Optional<Column> numbering,
    String title,
    List<Reading> all) {
  /** For a layout that has no columns. */
  static Readings of(String layout, Keying keying, String title, List<Reading> all) {
    return new Readings(layout, keying, Column.NONE, Column.NONE, Optional.empty(), title, all);
  }
}
