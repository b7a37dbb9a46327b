package dbmsim.devices.parts.bank;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.model.Scope;
import dbmsim.core.plan.Side;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import dbmsim.devices.parts.bubble.BubbleParameters;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One chip with 16 loops of 101 positions, a detector 10 steps away, and 200 cycles a step. */
class ChipGroupTest {
  private static final int STEP = 200;

  private final Bench bench = new Bench();
  private final Scope scope = bench.scope("m");

  private ChipGroup chip(boolean bufferLoops) {
    BubbleParameters parameters =
        new BubbleParameters(1, 1, 1, 16, 101, Frequency.of(100, Unit.KHZ), 10, bufferLoops, 4, 8);
    return new ChipGroup(
        0,
        0,
        parameters.layout(),
        parameters.build(scope).get(),
        new Stock(scope, parameters.layout(), List.of()),
        new Dealer(1),
        new ChipCauses(scope, parameters));
  }

  private static Tuple tuple(int bytes) {
    return new Tuple(new byte[bytes], Side.SOURCE, new byte[0], 0);
  }

  /** Writes one-page tuples to pages 16, 20 and 24, and reads them from step 303 on. */
  private List<Long> readSteps(ChipGroup chip) {
    Visit visit = new Visit(1, Visit.AfterReading.ERASE, 303 * STEP, () -> {});
    for (int i = 0; i < 3; i++) {
      Tuple tuple = tuple(2);
      chip.write(tuple, Room.STAGED, i * 105L * STEP);
      chip.want(visit, tuple);
    }
    chip.readAhead(303 * STEP);
    List<Long> steps = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      steps.add(chip.readyAt(visit) / STEP - 303);
      chip.take(303 * STEP);
    }
    return steps;
  }

  @Test
  void theOrdinaryChipMissesPagesThatPassWhileItReadsAnother() {
    // Page 16 reaches the gates after 66 steps and takes 16 + 10. The others come a turn later
    // each.
    assertThat(readSteps(chip(false))).containsExactly(92L, 92L + 105, 92L + 210).inOrder();
    assertThat(bench.count("m.gap_steps")).isEqualTo(66 + 2 * 89);
  }

  @Test
  void bufferLoopsCloseTheGaps() {
    assertThat(readSteps(chip(true))).containsExactly(93L, 93L + 16, 93L + 32).inOrder();
    assertThat(bench.count("m.gap_steps")).isEqualTo(67);
  }

  @Test
  void aWriteShiftsEachPageInAndWaitsForAFreePosition() {
    ChipGroup chip = chip(true);
    assertThat(chip.write(tuple(2), Room.STAGED, 1)).isEqualTo(17 * STEP);
    // A turn later page 17 is taken, so the first part goes to 18. The second part has 8 bits.
    Tuple twoPages = tuple(3);
    assertThat(chip.write(twoPages, Room.STAGED, 102 * STEP)).isEqualTo((119 + 8) * STEP);
    assertThat(chip.freePages()).isEqualTo(98);
    twoPages.erase();
    assertThat(chip.freePages()).isEqualTo(100);
  }

  @Test
  void resultsLeaveHalfThePagesForStaging() {
    ChipGroup chip = chip(true);
    chip.write(tuple(2 * 50), Room.RESULT, 0);
    assertThat(chip.hasRoom(1, Room.RESULT)).isFalse();
    assertThat(chip.hasRoom(51, Room.STAGED)).isTrue();
    assertThat(chip.hasRoom(25, Room.OUTER_BLOCK)).isTrue();
    assertThat(chip.hasRoom(26, Room.OUTER_BLOCK)).isFalse();
  }
}
