package dev.cgt.crt;

import com.google.common.math.IntMath;
import dev.cgt.api.Decoding;
import dev.cgt.api.DesignSpec;
import dev.cgt.api.Guarantee;
import dev.cgt.api.Outcome;
import dev.cgt.api.Progress;
import dev.cgt.support.AbstractDesign;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A pool for each remainder of each modulus. It is d-disjunct because the moduli are coprime with a
 * product of at least n^d: an item that met a defective in all of them would meet one defective in
 * moduli whose product is at least n, and so be that defective. See section 2 of <a
 * href="https://arxiv.org/abs/cs/0505048">the paper</a>.
 */
final class SieveDesign extends AbstractDesign {
  private final int[] moduli;
  private final int[] firstPools;

  SieveDesign(DesignSpec spec, int[] moduli) {
    super(spec, Guarantee.DISJUNCT, Arrays.stream(moduli).asLongStream().sum(), moduli.length);
    this.moduli = moduli;
    firstPools = new int[moduli.length];
    BigInteger product = BigInteger.ONE;
    for (int i = 0; i < moduli.length; i++) {
      require(moduli[i] > (i == 0 ? 1 : moduli[i - 1]), "the moduli must ascend from 2 or more");
      require(
          IntMath.gcd(product.mod(BigInteger.valueOf(moduli[i])).intValue(), moduli[i]) == 1,
          "the moduli share a factor");
      product = product.multiply(BigInteger.valueOf(moduli[i]));
      firstPools[i] = i == 0 ? 0 : firstPools[i - 1] + moduli[i - 1];
    }
    require(
        spec.errors() == 0
            && (spec.items().bitLength() - 1L) * spec.maxDefectives() < product.bitLength()
            && product.compareTo(spec.items().pow(spec.maxDefectives())) >= 0,
        "the moduli are too few for n and d");
  }

  static BigInteger product(int[] moduli) {
    return Arrays.stream(moduli)
        .mapToObj(BigInteger::valueOf)
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }

  @Override
  protected int write(long item, int[] pools) {
    for (int i = 0; i < moduli.length; i++) {
      pools[i] = firstPools[i] + (int) (item % moduli[i]);
    }
    return moduli.length;
  }

  @Override
  protected int write(BigInteger item, int[] pools) {
    for (int i = 0; i < moduli.length; i++) {
      pools[i] = firstPools[i] + item.mod(BigInteger.valueOf(moduli[i])).intValue();
    }
    return moduli.length;
  }

  @Override
  public Stream<BigInteger> itemsIn(int pool) {
    int found = Arrays.binarySearch(firstPools, Objects.checkIndex(pool, poolCount()));
    int index = found >= 0 ? found : ~found - 1;
    return Stream.iterate(
        BigInteger.valueOf(pool - firstPools[index]),
        item -> item.compareTo(spec().items()) < 0,
        item -> item.add(BigInteger.valueOf(moduli[index])));
  }

  @Override
  protected Decoding decodeChecked(Outcome outcome, Progress progress) {
    BitSet open = outcome.positivePools();
    open.or(outcome.unknownPools());
    List<Residues> residues = new ArrayList<>();
    for (int i = 0; i < moduli.length; i++) {
      residues.add(new Residues(moduli[i], open.get(firstPools[i], firstPools[i] + moduli[i])));
    }
    return SieveDecoder.decode(this, outcome, residues, progress);
  }
}
