/** Finds the items of a list that make a check fail. Start at {@link dev.cgt.finder.Finder}. */
@NullMarked
package dev.cgt.finder;

import org.jspecify.annotations.NullMarked;
