/** Finds the items of a list that make a check fail. */
module dev.cgt.finder {
  requires transitive dev.cgt.runner;
  requires com.google.common;

  exports dev.cgt.finder;
}
