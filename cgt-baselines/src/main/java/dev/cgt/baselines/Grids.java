package dev.cgt.baselines;

import dev.cgt.support.DefectiveModel;
import dev.cgt.support.Numbers;

/**
 * Items laid row by row into square grids, with a pool for each row that holds any. With {@code
 * crossed} there is also a pool for each column; without, this is Dorfman pooling.
 */
record Grids(long items, long side, boolean crossed) {
  long rows() {
    return Numbers.ceilDiv(items, side);
  }

  long pools() {
    return rows() + (crossed ? items / area() * side + Math.min(side, items % area()) : 0);
  }

  long area() {
    return side * side;
  }

  /** Returns the most suspects that so many defectives can leave. */
  long maxRetests(int defectives) {
    long rest = defectives % side;
    return Math.min(items, crossed ? defectives / side * area() + rest * rest : defectives * side);
  }

  double expectedTests(DefectiveModel model) {
    double suspects = 0;
    if (crossed) {
      long last = items % area();
      long fullRows = last / side;
      long tail = last % side;
      suspects += cleanSuspects(model, items - last, side, side);
      suspects += cleanSuspects(model, fullRows * tail, side, fullRows + 1);
      suspects += cleanSuspects(model, fullRows * (side - tail), side, fullRows);
      suspects += cleanSuspects(model, tail, tail, fullRows + 1);
    } else {
      long tail = items % side;
      suspects += (double) (items - tail) * (1 - model.allClean((double) (side - 1)));
      suspects += tail == 0 ? 0 : (double) tail * (1 - model.allClean((double) (tail - 1)));
    }
    return (double) pools()
        + model.mean()
        + Math.max(0, suspects * (1 - model.mean() / (double) items));
  }

  /** Of so many clean items with rows and columns of these lengths, how many have both positive. */
  private static double cleanSuspects(DefectiveModel model, long count, long row, long column) {
    return count == 0
        ? 0
        : (double) count
            * (1
                - model.allClean((double) (row - 1))
                - model.allClean((double) (column - 1))
                + model.allClean((double) (row + column - 2)));
  }
}
