package dev.cgt.benchmarks;

import com.google.common.collect.ImmutableSet;
import dev.cgt.api.Proposal;
import dev.cgt.runner.Candidate;
import dev.cgt.runner.Selection;
import dev.cgt.runner.Selector;

/** The counts that the selector gives at one size. */
record Counts(
    ReferenceCount reference, Proposal best, long detectingOverflow, long paper, long lowerBound) {
  private static final ImmutableSet<String> PAPER =
      ImmutableSet.of(
          "crt-primes",
          "crt-prime-powers",
          "radix3",
          "bit-pairs",
          "kautz-singleton",
          "macula-reuter",
          "du-hwang",
          "hwang-sos",
          "individual");

  static Counts measure(Selector selector, ReferenceCount reference) {
    Selection selection = selector.select(reference.problem());
    return new Counts(
        reference,
        selection.best().orElseThrow(),
        selector
            .select(reference.problem().toBuilder().detectOverflow(true).build())
            .best()
            .orElseThrow()
            .tests(),
        selection.candidates().stream()
            .map(Candidate::proposal)
            .filter(proposal -> PAPER.contains(proposal.scheme()))
            .mapToLong(Proposal::tests)
            .min()
            .orElseThrow(),
        selection.lowerBound());
  }
}
