/** Reads sample sheets, results and designs made elsewhere. Internal. */
@NullMarked
package dev.cgt.files.read;

import org.jspecify.annotations.NullMarked;
