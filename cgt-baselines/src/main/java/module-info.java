/** The older schemes that the paper compares with, and the classic lab designs. */
module dev.cgt.baselines {
  requires dev.cgt.api;
  requires dev.cgt.support;

  provides dev.cgt.api.ConstructionProvider with
      dev.cgt.baselines.IndividualProvider,
      dev.cgt.baselines.KautzSingletonProvider,
      dev.cgt.baselines.MaculaReuterProvider,
      dev.cgt.baselines.DuHwangProvider,
      dev.cgt.baselines.HwangSosProvider,
      dev.cgt.baselines.DorfmanProvider,
      dev.cgt.baselines.ArrayProvider;
}
