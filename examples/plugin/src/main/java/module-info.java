/** A scheme for cgt. This descriptor is needed only on the module path. */
module org.example.gridlines {
  requires dev.cgt.api;

  provides dev.cgt.api.ConstructionProvider with
      org.example.gridlines.GridLinesProvider;
}
