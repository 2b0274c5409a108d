/** Writes lists, plate maps and worklists. Internal. */
@NullMarked
package dev.cgt.lab.write;

import org.jspecify.annotations.NullMarked;
