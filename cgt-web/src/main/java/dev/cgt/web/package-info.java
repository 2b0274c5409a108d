/** The server. Its routes and JSON are the contract; its classes are not. */
@NullMarked
package dev.cgt.web;

import org.jspecify.annotations.NullMarked;
