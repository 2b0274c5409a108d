/** Picks the cheapest of the recipes that the families offer. */
@NullMarked
package dev.cgt.algebraic.plan;

import org.jspecify.annotations.NullMarked;
