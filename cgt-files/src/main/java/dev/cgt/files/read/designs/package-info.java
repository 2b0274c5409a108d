/** Reads designs that were made elsewhere. */
@NullMarked
package dev.cgt.files.read.designs;

import org.jspecify.annotations.NullMarked;
