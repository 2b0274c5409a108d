package dev.cgt.lab.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.cgt.api.Design;
import dev.cgt.api.Progress;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * A hash of the matrix that a design really builds. Stored files depend on every detail here, so a
 * change needs a new format version.
 */
final class Fingerprint {
  private static final int ALL_ITEMS_UP_TO = 1 << 20;
  private static final int MOST_ENTRIES = 1 << 25;
  private static final int SAMPLED_ITEMS = 1024;
  private static final int MOST_SAMPLED_ENTRIES = 1 << 19;

  private final Hasher hasher = Hashing.sha256().newHasher();
  private long entries;

  private Fingerprint() {}

  static String of(Design design) {
    Fingerprint print = new Fingerprint();
    BigInteger items = design.spec().items();
    print.hasher.putString(items + " " + design.poolCount(), UTF_8);
    if (items.compareTo(BigInteger.valueOf(ALL_ITEMS_UP_TO)) <= 0) {
      int[] buffer = new int[design.maxPoolsPerItem()];
      for (int item = 0; item < items.intValue() && print.entries < MOST_ENTRIES; item++) {
        print.add(buffer, design.poolsOf(item, buffer));
      }
    }
    print.entries = 0;
    for (int i = 0; i < SAMPLED_ITEMS && print.entries < MOST_SAMPLED_ENTRIES; i++) {
      int[] pools =
          design.poolsOf(new BigInteger(1, Hashing.sha512().hashInt(i).asBytes()).mod(items));
      print.add(pools, pools.length);
    }
    return "sha256:" + print.hasher.hash();
  }

  private void add(int[] pools, int count) {
    Progress.stopIfInterrupted();
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (count + 1));
    bytes.asIntBuffer().put(count).put(pools, 0, count);
    hasher.putBytes(bytes.array());
    entries += count;
  }
}
