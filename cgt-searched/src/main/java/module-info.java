/** Small separable designs that were found by search. */
module dev.cgt.searched {
  requires dev.cgt.api;
  requires dev.cgt.support;

  provides dev.cgt.api.ConstructionProvider with
      dev.cgt.searched.SearchedProvider;
}
