package dbmsim.configs.inspect.live;

import dbmsim.core.signal.Probe;
import dbmsim.core.signal.TraceSink;
import java.io.Reader;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/** Gives a sink some signals of consecutive stretches, just as tracing those cycles would. */
final class Player {
  private final Layout layout;
  private final TraceSink sink;
  private final long[] state;

  /** For each signal of the layout, its place among the chosen ones, or -1. */
  private final int[] places;

  private final int[] starts;
  private final long[][] reported;
  private final BitSet touched = new BitSet();
  private boolean opening = true;

  Player(Layout layout, List<Probe> chosen, TraceSink sink) {
    this.layout = layout;
    this.sink = sink;
    state = new long[layout.words()];
    places = new int[layout.signals().size()];
    Arrays.fill(places, -1);
    starts = new int[chosen.size()];
    reported = new long[chosen.size()][];
    for (int place = 0; place < chosen.size(); place++) {
      int index = layout.indexOf(chosen.get(place));
      places[index] = place;
      starts[place] = layout.start(index);
      reported[place] = new long[chosen.get(place).words()];
    }
    sink.begin(chosen);
  }

  /** Plays from a cycle within the stretch up to {@code to}, or to the stretch's end. */
  void play(Stretch stretch, long from, long to) {
    Arrays.fill(state, 0);
    Stretch.Reader reader = stretch.new Reader();
    while (reader.nextCycle() <= from) {
      reader.apply(state, word -> {});
    }
    touched.set(0, starts.length);
    report(from);
    IntConsumer touch = this::touch;
    for (long cycle = reader.nextCycle(); cycle < to; cycle = reader.nextCycle()) {
      reader.apply(state, touch);
      report(cycle);
    }
  }

  private void touch(int word) {
    int place = places[layout.owner(word)];
    if (place >= 0) {
      touched.set(place);
    }
  }

  private void report(long cycle) {
    boolean announced = false;
    for (int place = touched.nextSetBit(0); place >= 0; place = touched.nextSetBit(place + 1)) {
      long[] words = reported[place];
      int start = starts[place];
      if (opening || !Arrays.equals(state, start, start + words.length, words, 0, words.length)) {
        if (!announced) {
          sink.cycle(cycle);
          announced = true;
        }
        System.arraycopy(state, start, words, 0, words.length);
        sink.change(place, words);
      }
    }
    touched.clear();
    opening = false;
  }
}
