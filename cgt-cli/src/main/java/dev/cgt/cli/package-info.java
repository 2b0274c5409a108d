/** The command line. Its flags, JSON and exit codes are the contract; its classes are not. */
@NullMarked
package dev.cgt.cli;

import org.jspecify.annotations.NullMarked;
