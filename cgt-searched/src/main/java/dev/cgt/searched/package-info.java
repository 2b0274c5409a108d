/** Small separable designs that were found by search. */
@NullMarked
package dev.cgt.searched;

import org.jspecify.annotations.NullMarked;
