/**
 * The selection service. Start with {@link dev.cgt.runner.Selector}, or install {@link
 * dev.cgt.runner.SelectionModule} in an injector of your own.
 */
@NullMarked
package dev.cgt.runner;

import org.jspecify.annotations.NullMarked;
