/** Decodes with probabilities. Start at {@link dev.cgt.inference.NoisyDecoder}. */
@NullMarked
package dev.cgt.inference;

import org.jspecify.annotations.NullMarked;
