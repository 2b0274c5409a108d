package dev.cgt.api;

/** What a selection minimises. The two differ only for two-round designs. */
public enum Objective {
  /** The most tests that both rounds can take together. */
  WORST_CASE,
  /** The mean total: at the problem's prevalence if it has one, else with exactly d defectives. */
  EXPECTED
}
