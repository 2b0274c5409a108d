/** Arithmetic and matrix parts that the scheme modules share. */
@SuppressWarnings("module") // The modules named below are compiled later.
module dev.cgt.support {
  requires transitive dev.cgt.api;
  requires com.google.common;

  exports dev.cgt.support to
      dev.cgt.algebraic,
      dev.cgt.baselines,
      dev.cgt.crt,
      dev.cgt.injection,
      dev.cgt.searched,
      dev.cgt.smalld;
}
