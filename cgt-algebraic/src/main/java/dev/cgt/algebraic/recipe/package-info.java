/** Recipes: how one disjunct matrix is counted, stored and built. */
@NullMarked
package dev.cgt.algebraic.recipe;

import org.jspecify.annotations.NullMarked;
