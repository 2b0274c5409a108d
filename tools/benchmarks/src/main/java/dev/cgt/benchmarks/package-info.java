/** Benchmarks, and the table and plot of test counts. */
@NullMarked
package dev.cgt.benchmarks;

import org.jspecify.annotations.NullMarked;
