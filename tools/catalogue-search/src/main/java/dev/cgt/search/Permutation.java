package dev.cgt.search;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A permutation of the points from 0. */
final class Permutation {
  private final int[] images;
  private final int hash;

  Permutation(int[] images) {
    this.images = images;
    hash = Arrays.hashCode(images);
  }

  static Permutation of(int points, IntUnaryOperator map) {
    int[] images = new int[points];
    Arrays.setAll(images, map);
    return new Permutation(images);
  }

  int points() {
    return images.length;
  }

  int image(int point) {
    return images[point];
  }

  long imageOfWord(long word) {
    long image = 0;
    for (long rest = word; rest != 0; rest &= rest - 1) {
      image |= 1L << images[Long.numberOfTrailingZeros(rest)];
    }
    return image;
  }

  Permutation then(Permutation next) {
    return of(images.length, point -> next.images[images[point]]);
  }

  Permutation power(int exponent) {
    Permutation result = of(images.length, point -> point);
    for (int i = 0; i < exponent; i++) {
      result = result.then(this);
    }
    return result;
  }

  int order() {
    Permutation identity = power(0);
    int order = 1;
    for (Permutation power = this; !power.equals(identity); power = power.then(this)) {
      order++;
    }
    return order;
  }

  /** Returns a power whose order is a random divisor of this one's. */
  Permutation randomPower(SplittableRandom random) {
    int order = order();
    return power(
        Words.pick(
            IntStream.rangeClosed(1, order)
                .filter(step -> order % step == 0 && (step < order || order == 1))
                .boxed()
                .toList(),
            random));
  }

  Permutation onPoints(int points) {
    return of(points, point -> point < images.length ? images[point] : point);
  }

  /** Returns the cycles as words, for at most 64 points. */
  long[] cycles() {
    LongStream.Builder cycles = LongStream.builder();
    long seen = 0;
    for (int start = 0; start < images.length; start++) {
      long before = seen;
      for (int point = start; (seen >>> point & 1) == 0; point = images[point]) {
        seen |= 1L << point;
      }
      if (seen != before) {
        cycles.add(seen ^ before);
      }
    }
    return cycles.build().toArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Permutation permutation && Arrays.equals(images, permutation.images);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.stream(images).mapToObj(Integer::toString).collect(joining(" "));
  }
}
