/** Reads the results of pools and of retests. */
@NullMarked
package dev.cgt.files.read.results;

import org.jspecify.annotations.NullMarked;
