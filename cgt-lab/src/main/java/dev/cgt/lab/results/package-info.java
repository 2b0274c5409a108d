/** Matches what was read from files to a design's pools and samples. */
@NullMarked
package dev.cgt.lab.results;

import org.jspecify.annotations.NullMarked;
