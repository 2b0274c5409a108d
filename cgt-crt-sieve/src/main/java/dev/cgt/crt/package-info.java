/** The Chinese remainder sieve, for any number of defectives. */
@NullMarked
package dev.cgt.crt;

import org.jspecify.annotations.NullMarked;
