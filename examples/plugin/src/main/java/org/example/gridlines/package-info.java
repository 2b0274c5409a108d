@NullMarked
package org.example.gridlines;

import org.jspecify.annotations.NullMarked;
