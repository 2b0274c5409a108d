/**
 * Decides what follows from results, for sessions, the command and the server alike. It is not
 * public API, and may change in any release.
 */
@NullMarked
package dev.cgt.runner.engine;

import org.jspecify.annotations.NullMarked;
