/** The Chinese remainder sieve, for any number of defectives. */
module dev.cgt.crt {
  requires dev.cgt.api;
  requires dev.cgt.support;
  requires com.google.common;

  provides dev.cgt.api.ConstructionProvider with
      dev.cgt.crt.PrimesProvider,
      dev.cgt.crt.PrimePowersProvider;
}
