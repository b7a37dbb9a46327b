package dbmsim.devices.grace.staging;

import dbmsim.core.model.Scope;
import dbmsim.core.unit.Frequency;
import dbmsim.devices.parts.ring.Ring;
import java.util.ArrayList;
import java.util.List;

/**
 * A bit filter at the disks: the "joinability filter" of CAFS, which Kitsuregawa et al. (1983,
 * section 2) describe and GRACE lacks.
 *
 * <p>Each disk has a copy, in which it sets the bits of the sources that it reads. So has each
 * bank, for sources that are an earlier operator's results and never pass a disk. The copies are
 * then merged in pairs over the staging ring until disk 0 has all the bits, and spread from there
 * to the other disks by doubling. Only then may targets be read.
 */
public final class DiskFilter {
  private final BitArrayParameters parameters;
  private final FilterCoders coders;
  private final Outstanding outstanding;
  private final List<BitArrays> atDisks = new ArrayList<>();
  private final List<BitArrays> atBanks = new ArrayList<>();

  DiskFilter(BitArrayParameters parameters, Frequency clock, Outstanding outstanding) {
    this.parameters = parameters;
    this.outstanding = outstanding;
    coders = new FilterCoders(parameters, clock);
  }

  BitArrays addDisk(Scope disk, Ring.Station station) {
    return add(atDisks, disk, station);
  }

  void addBank(Scope bank, Ring.Station station) {
    add(atBanks, bank, station);
  }

  BitArrays atBank(int number) {
    return atBanks.get(number);
  }

  /** Has the disks forget the last operator's sources. */
  public void clear() {
    atDisks.stream().filter(copy -> !copy.isEmpty()).forEach(BitArrays::clear);
  }

  /** The rounds of transfers that give every disk all the bits. Each must end before the next. */
  public List<Runnable> exchange() {
    List<BitArrays> copies = new ArrayList<>(atDisks);
    atBanks.stream().filter(copy -> !copy.isEmpty()).forEach(copies::add);
    List<Runnable> rounds = new ArrayList<>();
    for (int apart = 1; apart < copies.size(); apart *= 2) {
      rounds.add(round(copies, apart, /* gathers= */ true));
    }
    for (int apart = Integer.highestOneBit(atDisks.size() - 1); apart > 0; apart /= 2) {
      rounds.add(round(atDisks, apart, /* gathers= */ false));
    }
    return rounds;
  }

  private static Runnable round(List<BitArrays> copies, int apart, boolean gathers) {
    return () -> {
      for (int low = 0; low + apart < copies.size(); low += 2 * apart) {
        if (gathers) {
          copies.get(low + apart).sendTo(copies.get(low), /* keep= */ false);
        } else {
          copies.get(low).sendTo(copies.get(low + apart), /* keep= */ true);
        }
      }
    };
  }

  private BitArrays add(List<BitArrays> copies, Scope module, Ring.Station station) {
    BitArrays copy =
        new BitArrays(module.child("bit_filter"), parameters, coders, station, outstanding);
    copies.add(copy);
    return copy;
  }
}
