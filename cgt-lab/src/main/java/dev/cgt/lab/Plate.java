package dev.cgt.lab;

import java.util.stream.Stream;

/** A plate size. Plates are filled by rows: A1, A2 and so on. */
public enum Plate {
  WELLS_96(8, 12),
  WELLS_384(16, 24);

  private final int rows;
  private final int columns;

  Plate(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  public static Plate smallestFor(Stream<Well> wells) {
    return wells.allMatch(WELLS_96::has) ? WELLS_96 : WELLS_384;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public int size() {
    return rows * columns;
  }

  public boolean has(Well well) {
    return well.row() < rows && well.column() < columns;
  }

  /** Returns the well of the given thing, when things fill one plate after another. */
  public Well well(int index) {
    return new Well(index % size() / columns, index % columns);
  }

  public int index(Well well) {
    return well.row() * columns + well.column();
  }
}
