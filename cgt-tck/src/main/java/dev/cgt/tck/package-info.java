/** The contract tests that every construction runs: extend {@link dev.cgt.tck.ProviderContract}. */
@NullMarked
package dev.cgt.tck;

import org.jspecify.annotations.NullMarked;
