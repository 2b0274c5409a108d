/** Reads sample sheets, results and designs made elsewhere. Internal. */
@NullMarked
package dev.cgt.lab.read;

import org.jspecify.annotations.NullMarked;
