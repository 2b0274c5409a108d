/** Reads sample sheets. */
@NullMarked
package dev.cgt.files.read.samples;

import org.jspecify.annotations.NullMarked;
