/** The JSON and the sentences that the command and the page share. Internal. */
@NullMarked
package dev.cgt.lab.report;

import org.jspecify.annotations.NullMarked;
