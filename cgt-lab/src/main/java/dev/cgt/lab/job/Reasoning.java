package dev.cgt.lab.job;

import dev.cgt.lab.read.results.Retests;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/** One way to get from results to a conclusion. */
interface Reasoning {
  /**
   * The retests are asked for only if there can be any, and are told which samples must have one.
   */
  Conclusion conclude(Repeats results, Function<List<BigInteger>, Retests> retests);
}
