/** The stable types of cgt, and the interface that a construction implements. */
module dev.cgt.api {
  requires transitive org.jspecify;

  exports dev.cgt.api;
}
