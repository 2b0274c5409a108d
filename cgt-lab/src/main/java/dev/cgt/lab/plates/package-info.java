/** Which well holds which pool. */
@NullMarked
package dev.cgt.lab.plates;

import org.jspecify.annotations.NullMarked;
