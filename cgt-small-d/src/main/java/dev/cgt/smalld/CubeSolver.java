package dev.cgt.smalld;

import dev.cgt.support.ExtensionField;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * In GF(2^q), with s = x + y, s x^2 + s^2 x = x^3 + y^3 + s^3, which is linear in the bits of x.
 */
record CubeSolver(ExtensionField field) implements SidonDesign.PairSolver {
  @Override
  public int[] solve(int[] sum, int[] powerSum) {
    int bits = field.degree();
    int[] sumSquared = field.multiply(sum, sum);
    // A row is an image in its low bits and the x that gives it above them, keyed by its lowest
    // bit.
    Map<Integer, BitSet> echelon = new HashMap<>();
    int[] quadratic = sum;
    int[] linear = sumSquared;
    int[] shift = field.element(2);
    for (int bit = 0; bit < bits; bit++) {
      BitSet row = toBits(field.addMultiple(quadratic, 1, linear));
      row.set(bits + bit);
      eliminate(row, echelon);
      if (row.nextSetBit(0) < bits) {
        echelon.put(row.nextSetBit(0), row);
      }
      quadratic = field.multiply(shift, field.multiply(shift, quadratic));
      linear = field.multiply(shift, linear);
    }
    BitSet target = toBits(field.addMultiple(powerSum, 1, field.multiply(sum, sumSquared)));
    eliminate(target, echelon);
    return IntStream.range(0, bits).map(bit -> target.get(bits + bit) ? 1 : 0).toArray();
  }

  private static void eliminate(BitSet row, Map<Integer, BitSet> echelon) {
    for (BitSet pivot = echelon.get(row.nextSetBit(0));
        pivot != null;
        pivot = echelon.get(row.nextSetBit(0))) {
      row.xor(pivot);
    }
  }

  private static BitSet toBits(int[] element) {
    BitSet bits = new BitSet();
    IntStream.range(0, element.length).filter(bit -> element[bit] == 1).forEach(bits::set);
    return bits;
  }
}
