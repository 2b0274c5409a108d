package dev.cgt.support;

/**
 * What a catalogue's index says of one searched design. It is enough to count with, so comparing
 * schemes never reads a matrix. docs/catalogue.md describes the line.
 *
 * @param overlap the most pools that two items share
 * @param slack how far the largest pool of any first items can lie above an even share
 * @param growth for each pool size from 1, as a character above '0', the items that it adds room
 *     for
 * @since 1.1
 */
public record CatalogueEntry(
    int defectives,
    int pools,
    int size,
    int largestPool,
    int weight,
    int overlap,
    int slack,
    String growth) {
  private static final int EXACT_POOL_SIZES = 64;

  /** Measures a matrix whose items are in their final order. */
  public static CatalogueEntry of(int defectives, int pools, long[] words) {
    int[] loads = new int[pools];
    int[] largest = new int[words.length + 1];
    int weight = 0;
    int overlap = 0;
    for (int item = 0; item < words.length; item++) {
      largest[item + 1] = Math.max(largest[item], EvenOrder.add(loads, words[item]));
      weight = Math.max(weight, Long.bitCount(words[item]));
      for (int other = 0; other < item; other++) {
        overlap = Math.max(overlap, Long.bitCount(words[item] & words[other]));
      }
    }
    int most = largest[words.length];
    char[] growth = "0".repeat(Math.min(most, EXACT_POOL_SIZES)).toCharArray();
    int slack = 0;
    for (int items = 1; items <= words.length; items++) {
      if (largest[items] <= growth.length) {
        growth[largest[items] - 1]++;
      } else {
        slack =
            Math.max(
                slack, largest[items] - (int) Numbers.ceilDiv((long) items * most, words.length));
      }
    }
    return new CatalogueEntry(
        defectives, pools, words.length, most, weight, overlap, slack, new String(growth));
  }

  /** Reads a line of an index. It avoids patterns, which are slow in a cold JVM. */
  static CatalogueEntry parse(String line) {
    int[] numbers = new int[7];
    int at = 0;
    for (int field = 0; field < numbers.length; field++, at++) {
      for (; line.charAt(at) != ' '; at++) {
        numbers[field] = 10 * numbers[field] + line.charAt(at) - '0';
      }
    }
    return new CatalogueEntry(
        numbers[0],
        numbers[1],
        numbers[2],
        numbers[3],
        numbers[4],
        numbers[5],
        numbers[6],
        line.substring(at));
  }

  /** Returns its line of the index. */
  public String line() {
    return defectives
        + " "
        + pools
        + " "
        + size
        + " "
        + largestPool
        + " "
        + weight
        + " "
        + overlap
        + " "
        + slack
        + " "
        + growth;
  }

  /** Returns the name that designs are stored by, such as d2-t23-n506-p154. */
  public String name() {
    return "d" + defectives + "-t" + pools + "-n" + size + "-p" + largestPool;
  }

  /** Returns a bound on the pools of the first so many items. Up to pools of 64 it is exact. */
  public int largestPool(long items) {
    int room = 0;
    for (int poolSize = 1; poolSize <= growth.length(); poolSize++) {
      room += growth.charAt(poolSize - 1) - '0';
      if (room >= items) {
        return poolSize;
      }
    }
    return (int)
        Math.min(
            largestPool,
            Math.max(
                growth.length(),
                Numbers.ceilDiv(Math.min(items, size) * largestPool, size) + slack));
  }
}
