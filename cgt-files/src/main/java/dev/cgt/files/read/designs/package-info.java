/** Reads designs that were made elsewhere. */
@NullMarked
package dev.cgt.lab.read.designs;

import org.jspecify.annotations.NullMarked;
