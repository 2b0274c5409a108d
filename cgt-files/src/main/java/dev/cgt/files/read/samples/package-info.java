/** Reads sample sheets. */
@NullMarked
package dev.cgt.lab.read.samples;

import org.jspecify.annotations.NullMarked;
