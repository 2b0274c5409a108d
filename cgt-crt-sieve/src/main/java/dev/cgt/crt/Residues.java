package dev.cgt.crt;

import java.util.BitSet;

/** The remainders by one modulus whose pools are not negative. */
final class Residues {
  final int modulus;
  final BitSet open;
  final int[] values;

  Residues(int modulus, BitSet open) {
    this.modulus = modulus;
    this.open = open;
    values = new int[open.cardinality()];
    for (int i = 0; i < values.length; i++) {
      values[i] = open.nextSetBit(i == 0 ? 0 : values[i - 1] + 1);
    }
  }

  /** Returns the inverse of a value that is coprime to the modulus, by Euclid's algorithm. */
  int inverse(int value) {
    int larger = modulus;
    int smaller = value;
    int largerFactor = 0;
    int smallerFactor = 1;
    while (smaller > 1) {
      int quotient = larger / smaller;
      int remainder = larger - quotient * smaller;
      int factor = largerFactor - quotient * smallerFactor;
      larger = smaller;
      smaller = remainder;
      largerFactor = smallerFactor;
      smallerFactor = factor;
    }
    return Math.floorMod(smallerFactor, modulus);
  }
}
