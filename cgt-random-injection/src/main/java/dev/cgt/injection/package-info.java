/** Seeded random designs, in one round or two. */
@NullMarked
package dev.cgt.injection;

import org.jspecify.annotations.NullMarked;
