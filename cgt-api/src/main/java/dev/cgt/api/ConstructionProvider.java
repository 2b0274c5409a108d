package dev.cgt.api;

/**
 * One group-testing scheme, found through {@link java.util.ServiceLoader}. An implementation is
 * public, has a public constructor without arguments, and is thread-safe.
 */
public interface ConstructionProvider {
  /** Returns the name in commands and design files: lower-case words and digits, joined by '-'. */
  String id();

  /** Returns one line that says what the scheme is. */
  default String description() {
    return "";
  }

  /**
   * Returns this scheme's best design for the problem, or a {@link Refusal}. It is quick, builds no
   * matrix, and gives the same reply each time. It may ignore any option: the runner sets aside a
   * proposal that does not meet the problem.
   */
  Reply propose(Problem problem);

  /**
   * Builds the design that a proposal's spec describes, from its parameters and without searching
   * again. A spec must give the same matrix in every later release.
   *
   * @throws IllegalArgumentException if the parameters describe no valid design
   */
  Design restore(DesignSpec spec);
}
