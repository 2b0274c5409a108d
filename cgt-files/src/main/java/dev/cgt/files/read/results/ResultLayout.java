package dev.cgt.lab.read.results;

import java.util.List;

/**
 * One way in which files lay results out. To add one, write the class and list it in ResultLayouts.
 */
interface ResultLayout {
  /** Returns the file's tables, or none if it is laid out in another way. */
  List<ResultTable> tables(ResultFile file);
}
