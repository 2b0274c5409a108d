/** The families: each offers recipes of one kind, and reads them back. */
@NullMarked
package dev.cgt.algebraic.family;

import org.jspecify.annotations.NullMarked;
