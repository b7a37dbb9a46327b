package dbmsim.devices.parts.watch;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dbmsim.core.model.Witness;
import dbmsim.core.plan.Step;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Recognises, by their bytes, the followed tuples that an operator makes for a later one. It either
 * writes such a tuple or relinks one that it was given.
 */
final class Births {
  /** A supply, and the offsets at which its records have each word. */
  private record Expected(Witness.Supply supply, SetMultimap<Integer, Integer> offsets) {}

  private final Places places;
  private final Words memory;
  private final List<Expected> expected = new ArrayList<>();

  Births(Places places, Words memory) {
    this.places = places;
    this.memory = memory;
    for (Witness.Supply supply : places.supplies()) {
      if (!(supply.origin() instanceof Step.Scan)) {
        SetMultimap<Integer, Integer> offsets = LinkedHashMultimap.create();
        for (ByteBuffer record : supply.records()) {
          for (int offset = 0; offset < record.limit(); offset += Places.WORD) {
            offsets.put(record.getInt(offset), offset);
          }
        }
        expected.add(new Expected(supply, offsets));
      }
    }
  }

  /** Looks at a word that has been written, and may complete a record. */
  void written(String state, long address, int word) {
    for (Expected each : expected) {
      if (makes(state, each.supply())) {
        each.offsets().get(word).forEach(offset -> recognise(each.supply(), address - offset));
      }
    }
  }

  /** Looks at a word that has been read or written, and may be a link. */
  void linked(String state, int word) {
    for (Expected each : expected) {
      if (makes(state, each.supply())) {
        recognise(each.supply(), Integer.toUnsignedLong(word) + Places.WORD);
      }
    }
  }

  private boolean makes(String state, Witness.Supply supply) {
    return supply.origin() instanceof Step.Sort
        ? state.equals("sorting")
        : state.equals(ProgramWatch.MERGING) && places.isMaking(supply);
  }

  private void recognise(Witness.Supply supply, long address) {
    byte[] record = memory.bytes(address, supply.origin().schema().width());
    if (supply.records().contains(ByteBuffer.wrap(record))) {
      places.arise(supply, address, record);
    }
  }
}
