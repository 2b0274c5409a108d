/** Finite fields, and the codes of polynomials over them. */
@NullMarked
package dev.cgt.algebraic.field;

import org.jspecify.annotations.NullMarked;
