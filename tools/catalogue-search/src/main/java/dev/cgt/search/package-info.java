/** Searches for small designs, and adds the good ones to the catalogues. It is not shipped. */
@NullMarked
package dev.cgt.search;

import org.jspecify.annotations.NullMarked;
