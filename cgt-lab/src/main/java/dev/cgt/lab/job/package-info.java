/** Each workflow, once. The command and the server parse a request, call one job, and print. */
@NullMarked
package dev.cgt.lab.job;

import org.jspecify.annotations.NullMarked;
