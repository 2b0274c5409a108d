/** Turns text and workbooks into rows. Internal. */
@NullMarked
package dev.cgt.files.table;

import org.jspecify.annotations.NullMarked;
