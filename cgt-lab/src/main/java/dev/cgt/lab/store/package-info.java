/** The design file. Internal. */
@NullMarked
package dev.cgt.lab.store;

import org.jspecify.annotations.NullMarked;
