/**
 * Arithmetic and matrix parts that the scheme modules share. It is not an API for applications or
 * plugins.
 */
@NullMarked
package dev.cgt.support;

import org.jspecify.annotations.NullMarked;
