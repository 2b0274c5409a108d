/** The older schemes that the paper compares with, and the classic lab designs. */
@NullMarked
package dev.cgt.baselines;

import org.jspecify.annotations.NullMarked;
