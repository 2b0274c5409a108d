package dev.cgt.finder;

/**
 * What one run of a check gave.
 *
 * @since 1.1
 */
public enum Verdict {
  /** All is well with these items. */
  PASSES,
  /** These items hold a culprit. */
  FAILS,
  /** The check could not judge these items, so the search tries others. */
  CANNOT_TELL
}
