package dbmsim.devices.parts.dbcp.filter;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Resource;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.signal.Detail;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import dbmsim.core.signal.WideSignal;
import dbmsim.devices.parts.hash.CoderFamily;
import dbmsim.devices.parts.hash.HashCoder;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The key register and the coders that hash it side by side.
 *
 * <p>The keys of Shin and Meltzer, HIMOD, section V, fit the register. For a longer one, each
 * further pass is exclusive-ORed with the addresses of the pass before, four bits to a character so
 * that the smallest ROM sees them. Equal parts therefore do not cancel, and the last addresses
 * depend on the whole key.
 *
 * <p>Dynamic coders (HIMOD, section IV.C.3) have a family of functions for each level of the stack.
 */
final class CoderBank {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final int NIBBLE = 4;

  private final CoderFamily[] families;
  private final int addressBits;
  private final long latency;
  private final byte[] key = new byte[HashCoder.KEY_CHARACTERS];
  private final int[] addresses;
  private final int[] stuckLow;
  private final int[] stuckHigh;
  private final Resource activity;
  private final State hashing;
  private final WideSignal keySignal;
  private final Signal keyValid;
  private final Signal[] addressSignals;
  private final Detail[] romSignals;
  private final Counter passes;

  /** The coders that hashed the key in the register. */
  private CoderFamily family;

  CoderBank(Scope scope, List<HashCoder> coders, int levels, int buckets) {
    families =
        Lists.partition(coders, levels).stream()
            .map(family -> new CoderFamily(family, buckets))
            .toArray(CoderFamily[]::new);
    addressBits = Scope.bitsFor(buckets - 1L);
    latency = coders.stream().mapToLong(coder -> coder.latency(scope.clock())).max().orElseThrow();
    addresses = new int[levels];
    stuckLow = new int[levels];
    stuckHigh = new int[levels];
    activity = new Resource(scope.child("coders"));
    hashing = activity.busy("hashing", "hash a key");
    keySignal = scope.wideSignal("key", 128, Notation.TEXT, "The key register.");
    keyValid = scope.flag("key_valid", "1 in a cycle in which the key register is loaded.");
    addressSignals =
        IntStream.range(0, levels)
            .mapToObj(
                n ->
                    scope
                        .child("coder" + n)
                        .number("address", buckets - 1L, "The coder's hash address."))
            .toArray(Signal[]::new);
    family = families[0];
    romSignals =
        IntStream.range(0, levels)
            .filter(n -> Arrays.stream(families).allMatch(each -> each.folds(n)))
            .mapToObj(n -> romSignal(scope.child("coder" + n), n))
            .toArray(Detail[]::new);
    passes =
        scope.counter(
            "keys_hashed",
            "passes",
            "Loads of the key register. A key takes one for each 16 characters.");
  }

  void stick(Fault fault) {
    (fault.stuckAt() == 1 ? stuckHigh : stuckLow)[fault.level()] |= 1 << fault.index();
  }

  /** Loads the key register and starts the coders, which must be ready. */
  void load(byte[] characters, boolean chained, int level) {
    for (Detail signal : romSignals) {
      signal.touch();
    }
    System.arraycopy(characters, 0, key, 0, key.length);
    if (chained) {
      int position = 0;
      for (int address : addresses) {
        for (int bit = 0; bit < addressBits; bit += NIBBLE) {
          key[position++ % key.length] ^= (byte) ((address >>> bit) & 0xF);
        }
      }
    }
    keySignal.setWord(1, (long) LONGS.get(key, 0));
    keySignal.setWord(0, (long) LONGS.get(key, Long.BYTES));
    keyValid.pulse(1, 1);
    family = families[isDynamic() ? level : 0];
    family.hash(key, addresses);
    for (int n = 0; n < addresses.length; n++) {
      addresses[n] = (addresses[n] & ~stuckLow[n]) | stuckHigh[n];
      addressSignals[n].setAfter(latency, addresses[n]);
    }
    activity.occupy(hashing, latency);
    passes.increment();
  }

  /** The cycle from which the addresses are valid. */
  long readyAt() {
    return activity.freeAt();
  }

  boolean isDynamic() {
    return families.length > 1;
  }

  ImmutableIntArray addresses() {
    return ImmutableIntArray.copyOf(addresses);
  }

  int address(int coder) {
    return addresses[coder];
  }

  private Detail romSignal(Scope scope, int coder) {
    return scope.detail(
        "roms",
        key.length * Integer.SIZE,
        Notation.LIST,
        "The address bits of the ROM word that each character of the key register selects.",
        Detail.list(position -> family.share(coder, position, key[position])));
  }
}
