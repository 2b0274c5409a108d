package dev.cgt.inference;

import dev.cgt.api.Assay;
import dev.cgt.api.Outcome;
import java.util.BitSet;

/**
 * What is known of one block. A pool that failed, or that holds a known defective, says nothing of
 * its other items; an item that was retested is out of question.
 */
final class Evidence {
  static final byte NEGATIVE = 0;
  static final byte POSITIVE = 1;
  static final byte SILENT = 2;

  /** An assay is never taken to be quite perfect, so that every plate has some explanation. */
  private static final double LEAST_ERROR = 1e-6;

  final Block block;
  final byte[] readings;
  final boolean[] settled;
  final double missRate;
  final double falseAlarmRate;

  Evidence(Block block, Assay assay, Outcome outcome, BitSet defective, BitSet retested) {
    this.block = block;
    missRate = Math.max(LEAST_ERROR, 1 - assay.sensitivity());
    falseAlarmRate = Math.max(LEAST_ERROR, 1 - assay.specificity());
    readings = new byte[block.pools.length];
    for (int pool = 0; pool < readings.length; pool++) {
      readings[pool] =
          outcome.isPositive(block.pools[pool])
              ? POSITIVE
              : outcome.isNegative(block.pools[pool]) ? NEGATIVE : SILENT;
    }
    settled = new boolean[block.items.length];
    for (int item = 0; item < settled.length; item++) {
      settled[item] = retested.get(block.items[item]);
      for (int i = 0;
          settled[item] && defective.get(block.items[item]) && i < block.poolsOfItem[item].length;
          i++) {
        readings[block.poolsOfItem[item][i]] = SILENT;
      }
    }
  }

  int count(byte reading) {
    int count = 0;
    for (byte one : readings) {
      count += one == reading ? 1 : 0;
    }
    return count;
  }

  /** Returns the chance of a reading if the pool holds no defective. */
  double ifClean(byte reading) {
    return reading == POSITIVE ? falseAlarmRate : reading == NEGATIVE ? 1 - falseAlarmRate : 1;
  }

  /** Returns how many times likelier a reading is if the pool holds one. */
  double ratio(byte reading) {
    return (reading == POSITIVE ? 1 - missRate : reading == NEGATIVE ? missRate : 1)
        / ifClean(reading);
  }
}
