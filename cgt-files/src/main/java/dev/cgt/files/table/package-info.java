/** Turns text and workbooks into rows. Internal. */
@NullMarked
package dev.cgt.lab.table;

import org.jspecify.annotations.NullMarked;
