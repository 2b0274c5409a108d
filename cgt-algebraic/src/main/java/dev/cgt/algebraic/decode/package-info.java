/** Finds the polynomials that fit a list of values at each point. */
@NullMarked
package dev.cgt.algebraic.decode;

import org.jspecify.annotations.NullMarked;
