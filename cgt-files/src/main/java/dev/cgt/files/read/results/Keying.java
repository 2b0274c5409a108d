package dev.cgt.files.read.results;

/** What says which pool or sample a reading is for. */
public enum Keying {
  /** A column of pools. */
  POOL,
  /** Some other column, which may hold pools, samples or wells. */
  LABEL,
  /** The well, or else the sample name beside it. */
  WELL,
  /** Only the order of the values. */
  ORDER
}
