/** What people keep in files. It serves the command and the web server, and is not public API. */
@SuppressWarnings({"module", "exports"})
module dev.cgt.lab {
  requires dev.cgt.inference;
  requires transitive dev.cgt.runner;
  requires com.google.common;
  requires com.google.gson;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.apache.commons.csv;
  requires org.apache.poi.ooxml;
  requires org.jspecify;

  exports dev.cgt.lab to
      dev.cgt.cli,
      dev.cgt.web;
  exports dev.cgt.lab.job to
      dev.cgt.cli,
      dev.cgt.web;
  exports dev.cgt.lab.options to
      dev.cgt.cli,
      dev.cgt.web;
  exports dev.cgt.lab.read.results to
      dev.cgt.cli,
      dev.cgt.web;
  exports dev.cgt.lab.plates to
      dev.cgt.cli,
      dev.cgt.web;
  exports dev.cgt.lab.report to
      dev.cgt.cli,
      dev.cgt.web;
  exports dev.cgt.lab.store to
      dev.cgt.cli,
      dev.cgt.web;
  exports dev.cgt.lab.table to
      dev.cgt.cli,
      dev.cgt.web;
  exports dev.cgt.lab.write to
      dev.cgt.cli,
      dev.cgt.web;
}
