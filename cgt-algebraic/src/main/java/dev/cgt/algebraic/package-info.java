/** Reed-Solomon designs, block designs and their compositions. */
@NullMarked
package dev.cgt.algebraic;

import org.jspecify.annotations.NullMarked;
