package dbmsim.devices.parts.watch;

import com.google.common.collect.EvictingQueue;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.query.JoinKind;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Recognises the results that a processor makes of followed tuples while it is merging. */
final class Results {
  /** How a program makes an operator's results. */
  private enum Making {
    /** It copies a source, and then a target or a flag. */
    EXTENDING,
    /** It builds one record from a group's. */
    BUILDING,
    /** It links a whole list of sources into the output, by the first one's address. */
    LINKING_ALL,
    /** It links single tuples, and writes each one's address to a link and as the new tail. */
    LINKING
  }

  private record Write(int word, String function) {}

  private static final int WORDS_REMEMBERED = 4;

  private final ProgramWatch.Processor processor;
  private final Places places;
  private final Words memory;
  private final boolean compiled;

  /** The latest words that were written other than by a push. */
  private final Queue<Write> written = EvictingQueue.create(WORDS_REMEMBERED);

  /** The latest addresses among them that were written twice, as a new result tuple's is. */
  private final Queue<Integer> appended = EvictingQueue.create(2 * WORDS_REMEMBERED);

  /** The copies with which the result that is being written begins and ends. */
  private @Nullable Place source;

  private @Nullable Place target;
  private @Nullable Place built;

  Results(ProgramWatch.Processor processor, Places places, Words memory, boolean compiled) {
    this.memory = memory;
    this.processor = processor;
    this.places = places;
    this.compiled = compiled;
  }

  /** A followed record has been read. */
  @SuppressWarnings("ReferenceEquality") // Comparing steps would compare whole plans.
  void readRecord(Place place) {
    boolean again =
        built != null
            && built.supply.operator() == place.supply.operator()
            && built.turn == place.turn;
    if (making(place) == Making.BUILDING && place.isReady() && place.grouped && !again) {
      built = place;
      give(place);
    }
  }

  /** A followed record has been copied, by the write that {@link #wrote} will be told of next. */
  void copied(Place copy) {
    if (making(copy) != Making.EXTENDING) {
      return;
    }
    if (source != null && copy.address == source.end()) {
      target = copy.supply.side() == Side.TARGET ? copy : target;
    } else if (copy.supply.side() == Side.SOURCE && (isInner(copy) || isAppended(copy))) {
      source = copy;
      target = null;
    }
  }

  void read(int address, int word) {
    // The rest of a list goes with its head.
    if (compiled && places.ofTuple(address).stream().anyMatch(place -> place.given)) {
      link(word, Making.LINKING_ALL);
    }
  }

  void wrote(int address, int word) {
    long height = processor.onStack(address);
    if (height < 0) {
      extend(Integer.toUnsignedLong(address));
    }
    if (height != 0) {
      // Appending is never split between two functions, but two may each keep the same pointer.
      Write write = new Write(word, processor.function());
      boolean twice = !compiled || written.contains(write);
      written.add(write);
      link(word, Making.LINKING_ALL);
      if (twice && word > 0 && memory.answers(word)) {
        appended.add(word);
        link(word, Making.LINKING);
      }
    }
  }

  private void extend(long address) {
    if (source == null) {
      return;
    }
    long end = source.address + source.supply.operator().schema().width();
    if (address == end - Places.WORD && target != null) {
      source.trail.merge(processor.name(), target.trail);
    } else if (address == end - Places.WORD && !isInner(source)) {
      source.trail.give(
          processor.name(), memory.bytes(source.address, (int) (end - source.address)), 0);
    }
    if (address == end - Places.WORD) {
      // The result may be copied on, which merges nothing.
      places.remove(source);
      if (target != null) {
        places.remove(target);
      }
    }
    source = address >= source.address && address < end - Places.WORD ? source : null;
  }

  private void link(int tuple, Making how) {
    List<Place> there = places.ofTuple(tuple);
    for (Place place : there) {
      if (making(place) == how && place.grouped && !place.given && canBeGiven(place)) {
        there.forEach(each -> each.given = true);
        give(place);
      }
    }
  }

  private void give(Place place) {
    place.trail.give(processor.name(), place.bytes, 0);
  }

  /** A pair that is put together only to be tested is in no list. */
  private boolean isAppended(Place copy) {
    return !compiled || appended.contains((int) copy.address - Places.WORD);
  }

  private static boolean canBeGiven(Place place) {
    return place.supply.side() == Side.SOURCE
        || (place.supply.operator() instanceof Step.Fold fold && !fold.rule().needsSource());
  }

  private static boolean isInner(Place place) {
    return place.supply.operator() instanceof Step.Join join && join.kind() == JoinKind.INNER;
  }

  private static Making making(Place place) {
    if (!(place.supply.operator() instanceof Step.Fold fold)) {
      return ((Step.Join) place.supply.operator()).kind().givesPairs()
          ? Making.EXTENDING
          : Making.LINKING;
    } else if (fold.rule() instanceof Rule.Matching matching) {
      return matching.flagged() ? Making.EXTENDING : Making.LINKING_ALL;
    } else if (fold.rule() instanceof Rule.One one) {
      return one.keepsLayoutOf(fold.source().step().schema()) ? Making.LINKING : Making.BUILDING;
    } else if (fold.rule() instanceof Rule.Aggregate) {
      return Making.BUILDING;
    }
    return fold.rule() instanceof Rule.Repeated ? Making.LINKING_ALL : Making.LINKING;
  }
}
