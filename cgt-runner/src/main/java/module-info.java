/** Finds the installed schemes, selects among them and runs their rounds. */
// Guice has a fixed module name but no descriptor.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module dev.cgt.runner {
  requires dev.cgt.inference;
  requires transitive dev.cgt.api;
  requires transitive com.google.guice;
  requires com.google.common;
  requires jakarta.inject;
  requires org.slf4j;

  exports dev.cgt.runner;

  uses dev.cgt.api.ConstructionProvider;
}
