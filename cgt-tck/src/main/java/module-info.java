/** The contract tests that every construction runs. */
module dev.cgt.tck {
  requires transitive dev.cgt.api;
  requires transitive org.junit.jupiter.api;

  exports dev.cgt.tck;
}
