/** Each workflow's settings, and the typed records that they are parsed into. */
@NullMarked
package dev.cgt.lab.options;

import org.jspecify.annotations.NullMarked;
