package dev.cgt.inference;

/** One test that did not fail: its call, and its Ct if it has one. */
record Reading(boolean positive, double ct) {
  static final double NO_CT = 0;

  boolean hasCt() {
    return ct > NO_CT;
  }
}
