/** Designs for one, two or three defectives. */
module dev.cgt.smalld {
  requires dev.cgt.api;
  requires dev.cgt.support;
  requires com.google.common;

  provides dev.cgt.api.ConstructionProvider with
      dev.cgt.smalld.BinaryProvider,
      dev.cgt.smalld.EvenBinaryProvider,
      dev.cgt.smalld.EvenSpernerProvider,
      dev.cgt.smalld.SpernerProvider,
      dev.cgt.smalld.Radix3Provider,
      dev.cgt.smalld.BinarySidonProvider,
      dev.cgt.smalld.TernarySidonProvider,
      dev.cgt.smalld.BitPairsProvider;
}
