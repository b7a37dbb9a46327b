package dbmsim.devices.parts.m68k;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.model.Counter;
import dbmsim.core.signal.Probe;
import dbmsim.core.signal.Signal;
import dbmsim.core.signal.Tracer;
import dbmsim.core.trace.Extent;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A processor takes short cuts while it is not traced, which must never show. */
class UnseenTest {
  /**
   * MOVEQ #99,D2; loop: ADD.L (A0),D0; ADDQ.L #1,D1; MULU D1,D3; ADD.L D1,D3; MOVE.L D3,(A0);
   * ADDQ.L #2,A0; DBRA D2,loop.
   */
  private static final String LOOP = "7463 D090 5281 C6C1 D681 2083 5488 51CA FFF2";

  /** MOVEQ #127,D2; loop: ADDQ.L #3,(A0); DBRA D2,loop. */
  private static final String RIVAL = "747F 5690 51CA FFFC";

  @ParameterizedTest
  @CsvSource({"0, false", "0, true", "3, false", "3, true"})
  void everyPauseFindsWhatATracedRunShows(int waitStates, boolean hasRival) {
    for (int slice = 97; slice < 400; slice += 61) {
      List<List<Long>> traced = pauses(waitStates, hasRival, slice, true);
      assertThat(traced.size()).isGreaterThan(10);
      assertThat(pauses(waitStates, hasRival, slice, false)).isEqualTo(traced);
    }
  }

  /** Every signal and statistic, after each slice of a run. */
  private static List<List<Long>> pauses(
      int waitStates, boolean hasRival, int slice, boolean traced) {
    Board board = new Board(waitStates);
    board.start(LOOP);
    if (hasRival) {
      board.start("rival", board.bus, Board.HANDLER, RIVAL);
    }
    List<Probe> signals = board.bench.simulation.signals();
    if (traced) {
      Tracer.open(board.bench.kernel, signals, new Extent(), 0);
    }
    List<List<Long>> pauses = new ArrayList<>();
    for (long end = slice; board.bench.kernel.runUntil(end); end += slice) {
      List<Long> values = new ArrayList<>();
      for (Probe signal : signals) {
        values.add(((Signal) signal).valueAt(end));
      }
      board.bench.simulation.counters().stream().map(Counter::value).forEach(values::add);
      pauses.add(values);
    }
    return pauses;
  }
}
