package dev.cgt.api;

/** What a design promises, provided that no more results are wrong than it corrects. */
public enum Guarantee {
  /**
   * It finds any set of at most d defectives, and notices when there are more. For a two-round
   * design this describes both rounds together.
   */
  DISJUNCT,
  /** It finds any set of at most d defectives. A larger set can be mistaken for a smaller one. */
  SEPARABLE,
  /**
   * It behaves as {@link #DISJUNCT}, except with a stated probability over the seed. A failure
   * costs more retests than were stated, never a wrong answer.
   */
  PROBABILISTIC,
  /** Nothing is established, as for some imported matrices. Such a design is never selected. */
  NONE
}
