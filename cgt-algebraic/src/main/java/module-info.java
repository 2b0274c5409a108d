/** Reed-Solomon designs, block designs and their compositions. */
module dev.cgt.algebraic {
  requires dev.cgt.api;
  requires dev.cgt.support;
  requires com.google.common;

  provides dev.cgt.api.ConstructionProvider with
      dev.cgt.algebraic.AlgebraicProvider;
}
