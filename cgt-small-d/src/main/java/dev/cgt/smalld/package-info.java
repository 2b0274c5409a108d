/** Designs for one, two or three defectives. */
@NullMarked
package dev.cgt.smalld;

import org.jspecify.annotations.NullMarked;
