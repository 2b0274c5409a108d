/**
 * The lab's view of a design: labels, plates and options. Internal: it may change in any release.
 */
@NullMarked
package dev.cgt.lab;

import org.jspecify.annotations.NullMarked;
