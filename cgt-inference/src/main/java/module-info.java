/** Probabilities and operating figures for any design, when tests are sometimes wrong. */
module dev.cgt.inference {
  requires transitive dev.cgt.api;

  exports dev.cgt.inference;
}
