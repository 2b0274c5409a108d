/** The settings that say how a file is to be read. */
@NullMarked
package dev.cgt.files.options;

import org.jspecify.annotations.NullMarked;
