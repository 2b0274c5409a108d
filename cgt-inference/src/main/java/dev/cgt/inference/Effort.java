package dev.cgt.inference;

/** How much work goes into a plate's probabilities. */
enum Effort {
  /** Enough to rank designs, or to count the defectives. */
  ROUGH,
  /** A few chains: enough for a mean over many simulated plates. */
  QUICK,
  /** As many as it takes for the chains to agree, within a limit. */
  FULL
}
