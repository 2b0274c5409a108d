package dev.cgt.api;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A hash of the matrix that a design really builds. Stored designs depend on every detail here, so
 * a change needs a new format version.
 */
final class Fingerprint {
  private static final int ALL_ITEMS_UP_TO = 1 << 20;
  private static final int MOST_ENTRIES = 1 << 25;
  private static final int SAMPLED_ITEMS = 1024;
  private static final int MOST_SAMPLED_ENTRIES = 1 << 19;
  private static final int CHUNK = 1 << 12;

  /** The sampled items are these numbers modulo n. */
  private static final BigInteger[] PICKS = picks();

  private final MessageDigest hash = digest("SHA-256");
  private final ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * CHUNK);
  private final int[] waiting = new int[CHUNK];
  private int filled;
  private long entries;

  private Fingerprint() {}

  static String of(Design design) {
    Fingerprint print = new Fingerprint();
    BigInteger items = design.spec().items();
    print.hash.update((items + " " + design.poolCount()).getBytes(StandardCharsets.UTF_8));
    if (items.compareTo(BigInteger.valueOf(ALL_ITEMS_UP_TO)) <= 0) {
      int[] buffer = new int[design.maxPoolsPerItem()];
      for (int item = 0; item < items.intValue() && print.entries < MOST_ENTRIES; item++) {
        print.add(buffer, design.poolsOf(item, buffer));
      }
    }
    print.entries = 0;
    for (int i = 0; i < SAMPLED_ITEMS && print.entries < MOST_SAMPLED_ENTRIES; i++) {
      int[] pools = design.poolsOf(PICKS[i].mod(items));
      print.add(pools, pools.length);
    }
    print.flush();
    return "sha256:" + HexFormat.of().formatHex(print.hash.digest());
  }

  private static BigInteger[] picks() {
    MessageDigest picker = digest("SHA-512");
    BigInteger[] picks = new BigInteger[SAMPLED_ITEMS];
    for (int i = 0; i < picks.length; i++) {
      picks[i] =
          new BigInteger(1, picker.digest(new byte[] {(byte) i, (byte) (i >> Byte.SIZE), 0, 0}));
    }
    return picks;
  }

  private static MessageDigest digest(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java has no " + algorithm, e);
    }
  }

  /** Hashes the count and then the pools, each as four bytes, the highest first. */
  private void add(int[] pools, int count) {
    if (filled == CHUNK) {
      flush();
    }
    waiting[filled++] = count;
    for (int done = 0; done < count; ) {
      if (filled == CHUNK) {
        flush();
      }
      int part = Math.min(count - done, CHUNK - filled);
      System.arraycopy(pools, done, waiting, filled, part);
      filled += part;
      done += part;
    }
    entries += count;
  }

  private void flush() {
    Progress.stopIfInterrupted();
    bytes.asIntBuffer().put(waiting, 0, filled);
    hash.update(bytes.array(), 0, Integer.BYTES * filled);
    filled = 0;
  }
}
