package dev.cgt.algebraic.field;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Turns an item's digits, lowest first, into the codeword that they weight. The code is linear, so
 * the codewords of the lowest digits are tabled in two groups, and most items take one addition.
 * The tables are built only once many items have been asked for, which decoding alone never does.
 */
public final class Encoder {
  private static final int MOST_TABLED_SYMBOLS = 1 << 15;

  /** For fewer items than this, building the tables would cost more than they save. */
  private static final int FEWEST_WORTH_TABLING = 1 << 8;

  /** Its fields are final, so any thread that sees it sees it whole. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Tables(int[][] low, int[][] high, int digits) {}

  private final Field field;
  private final int[] radices;
  private final int[][] generator;
  private final int length;
  // Threads may race on these two, which at worst builds equal tables twice.
  private Tables tables;
  private int itemsUntilTabling = FEWEST_WORTH_TABLING;

  /** The generator holds the codeword of each digit's unit. */
  public Encoder(Field field, int[] radices, int[][] generator) {
    this.field = field;
    this.radices = radices;
    this.generator = generator;
    length = generator[0].length;
    tables = tables(0);
  }

  private Tables tables(int mostRows) {
    int lowDigits = groupEnd(0, mostRows);
    int digits = groupEnd(lowDigits, mostRows);
    return new Tables(table(0, lowDigits), table(lowDigits, digits), digits);
  }

  private int groupEnd(int start, int mostRows) {
    int end = start;
    for (long rows = 1; end < radices.length && rows * radices[end] <= mostRows; end++) {
      rows *= radices[end];
    }
    return end;
  }

  private int[][] table(int start, int end) {
    int[][] rows = {new int[length]};
    for (int digit = start; digit < end; digit++) {
      int stride = rows.length;
      rows = Arrays.copyOf(rows, stride * radices[digit]);
      for (int row = stride; row < rows.length; row++) {
        rows[row] = rows[row % stride].clone();
        field.addScaled(rows[row], generator[digit], length, row / stride);
      }
    }
    return rows;
  }

  /** Writes the codeword at the start of the buffer. */
  public void write(long item, int[] buffer) {
    if (itemsUntilTabling > 0 && --itemsUntilTabling == 0) {
      tables = tables(MOST_TABLED_SYMBOLS / length);
    }
    Tables known = tables;
    int[][] low = known.low();
    int[][] high = known.high();
    long rest = item / low.length;
    field.sum(buffer, low[(int) (item % low.length)], high[(int) (rest % high.length)]);
    rest /= high.length;
    for (int digit = known.digits(); rest > 0; digit++) {
      field.addScaled(buffer, generator[digit], length, (int) (rest % radices[digit]));
      rest /= radices[digit];
    }
  }

  public void write(BigInteger item, int[] buffer) {
    Arrays.fill(buffer, 0, length, 0);
    BigInteger rest = item;
    for (int digit = 0; rest.signum() > 0; digit++) {
      BigInteger[] step = rest.divideAndRemainder(BigInteger.valueOf(radices[digit]));
      field.addScaled(buffer, generator[digit], length, step[1].intValue());
      rest = step[0];
    }
  }
}
