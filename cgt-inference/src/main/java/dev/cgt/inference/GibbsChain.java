package dev.cgt.inference;

import dev.cgt.api.Progress;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Draws defectives and their loads from the exact posterior. A sweep redraws each item given the
 * others, and then goes through the pools and redraws which member holds a pool's defective, which
 * lets rival explanations trade places.
 *
 * <p>It averages chances and not states, so that small chances are precise too. For each of an
 * item's pools, the item is either that pool's only defective or one of several. The first chance
 * is known given everything outside the pool, and the second given all other items.
 */
final class GibbsChain {
  /** The state of a pool's level is recorded in one sweep of so many, since that is costly. */
  private static final int SWEEPS_PER_LEVEL = 4;

  final Filling filling;
  private final Evidence evidence;
  private final Block block;
  private final SplittableRandom random;
  private final Exchange exchange;
  private final double[] memberOdds;
  private final double[] memberRisks;

  /** Sums over the sweeps of one chain, or of whichever chain of a ladder is the cold one. */
  static final class Tally {
    private final Beliefs sums;
    private final Exchange.Tally exchanges;
    private int sweeps;
    private int levelSweeps;

    Tally(Block block) {
      sums = new Beliefs(block);
      exchanges = new Exchange.Tally(block);
    }
  }

  GibbsChain(Evidence evidence, double prevalence, int coldness, long seed) {
    this.evidence = evidence;
    block = evidence.block;
    random = new SplittableRandom(seed);
    filling = new Filling(evidence, prevalence);
    filling.setColdness(coldness);
    exchange = new Exchange(filling, evidence, random);
    memberOdds = new double[block.largestPool];
    memberRisks = new double[block.largestPool];
    for (int item = 0; item < block.items.length; item++) {
      if (evidence.defective[item]) {
        filling.place(item, Filling.CLEAN, item, filling.drawLoad(item, random));
      }
    }
  }

  /** Adds to the tally, if there is one. */
  void sweep(@Nullable Tally tally) {
    Progress.stopIfInterrupted();
    redrawItems();
    if (tally != null) {
      exchange.sweep(tally.exchanges);
    }
    for (int pool = 0; pool < block.pools.length; pool++) {
      if (tally != null && filling.open[pool] > 0) {
        tallyShared(pool, tally.sums);
      }
      if (tally != null || filling.open[pool] > 0 || evidence.shows(pool)) {
        redrawHolder(pool, tally);
      }
    }
    if (tally != null) {
      tallyState(tally);
    }
  }

  /**
   * One draw serves a run of clean items: the next to turn is where their joint chance falls below
   * it.
   */
  private void redrawItems() {
    double threshold = random.nextDouble();
    double growth = 1;
    for (int item = 0; item < filling.loads.length; item++) {
      if (filling.loads[item] != Filling.CLEAN) {
        int load = filling.lift(item);
        boolean stays =
            evidence.settled[item] || random.nextDouble() * (1 + filling.weigh(item)) >= 1;
        filling.place(item, load, item, stays ? filling.drawLoad(item, random) : Filling.CLEAN);
      } else if (!evidence.settled[item]) {
        growth *= 1 + filling.odds(item);
        if (growth * threshold >= 1) {
          filling.place(item, Filling.CLEAN, item, filling.drawLoad(item, random));
          threshold = random.nextDouble();
          growth = 1;
        }
      }
    }
  }

  /** Adds each member's chance of being defective beside another one. */
  private void tallyShared(int pool, Beliefs sums) {
    for (int member : block.itemsOfPool[pool]) {
      boolean clean = filling.loads[member] == Filling.CLEAN;
      if (!evidence.settled[member] && (clean || filling.open[pool] > 1)) {
        double odds = clean ? filling.odds(member) : oddsOfDefective(member);
        double share = 1 / (1 + odds);
        sums.items[member] += odds * share;
        sums.risks[member] += filling.risk * share;
      }
    }
  }

  double oddsOfDefective(int item) {
    int load = filling.lift(item);
    double odds = filling.weigh(item);
    filling.place(item, load, item, load);
    return odds;
  }

  /**
   * With at most one defective, the pool may also gain or lose it. With more, one of them moves,
   * and since their number stays, picking it evenly keeps the balance.
   */
  private void redrawHolder(int pool, @Nullable Tally tally) {
    int[] members = block.itemsOfPool[pool];
    int count = filling.open[pool];
    int holder = count == 0 ? members[0] : pickDefective(members, count);
    int load = count == 0 ? Filling.CLEAN : filling.lift(holder);
    double total = count > 1 ? 0 : 1;
    for (int i = 0; i < members.length; i++) {
      boolean free = !evidence.settled[members[i]] && filling.loads[members[i]] == Filling.CLEAN;
      memberOdds[i] = !free ? 0 : count == 0 ? filling.odds(members[i]) : filling.weigh(members[i]);
      memberRisks[i] = free ? filling.risk : 0;
      total += memberOdds[i];
    }
    if (tally != null && count <= 1) {
      double share = 1 / total;
      for (int i = 0; i < members.length; i++) {
        tally.sums.items[members[i]] += memberOdds[i] * share;
        tally.sums.risks[members[i]] += memberRisks[i] * share;
      }
    }
    double left = random.nextDouble() * total - (count > 1 ? 0 : 1);
    if (left < 0) {
      if (count > 0) {
        filling.place(holder, load, holder, Filling.CLEAN);
      }
      return;
    }
    int chosen = holder;
    for (int i = 0; i < members.length && left >= 0; i++) {
      left -= memberOdds[i];
      chosen = memberOdds[i] > 0 ? members[i] : chosen;
    }
    filling.place(
        holder,
        load,
        chosen,
        count > 0 && chosen == holder ? load : filling.drawLoad(chosen, random));
  }

  private int pickDefective(int[] members, int count) {
    int at = -1;
    for (int left = count == 1 ? 0 : random.nextInt(count); left >= 0; ) {
      at++;
      left -= filling.loads[members[at]] != Filling.CLEAN && !evidence.settled[members[at]] ? 1 : 0;
    }
    return members[at];
  }

  private void tallyState(Tally tally) {
    for (int item = 0; item < filling.loads.length; item++) {
      if (filling.loads[item] != Filling.CLEAN) {
        tally.sums.loads[item] += filling.loads[item];
        tally.sums.drawn[item]++;
      }
    }
    if (tally.sweeps++ % SWEEPS_PER_LEVEL == 0) {
      tally.levelSweeps++;
      for (int pool = 0; pool < block.pools.length; pool++) {
        tally.sums.addLevel(evidence, pool, filling.levels[pool], 1);
      }
    }
  }

  /** Turns a tally into chances. It can be called once for each. */
  Beliefs finish(Tally tally) {
    Beliefs sums = tally.sums;
    for (int item = 0; item < sums.items.length; item++) {
      double count = (double) tally.sweeps * block.poolsOfItem[item].length;
      if (evidence.settled[item]) {
        sums.items[item] = evidence.defective[item] ? 1 : 0;
        sums.risks[item] =
            evidence.defective[item] ? evidence.model.weights[filling.loads[item]] : 0;
      } else if (count == 0) {
        double odds = oddsOfDefective(item);
        sums.items[item] = odds / (1 + odds);
        sums.risks[item] = filling.risk / (1 + odds);
      } else {
        sums.items[item] /= count;
        sums.risks[item] /= count;
        double staying = tally.exchanges.chanceOfStaying(item);
        if (staying < evidence.model.certain()) {
          sums.doubt(item, staying, evidence.model.certain());
        }
      }
    }
    Arrays.setAll(sums.pools, pool -> sums.pools[pool] / tally.levelSweeps);
    for (double[] kind : sums.mistakes) {
      Arrays.setAll(kind, test -> kind[test] / tally.levelSweeps);
    }
    return sums;
  }
}
