package dbmsim.devices.grace.control;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.machine.Design.Place;
import dbmsim.core.machine.Machine;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Schema;
import dbmsim.devices.Bench;
import dbmsim.devices.grace.cellular.CellularDesign;
import org.junit.jupiter.api.Test;

/** The bit filter and the result's place, on {@link BankBench}'s machine with cells. */
class BankOptionsTest {
  private final Bench bench = new Bench();

  private static CellularDesign filtering(int disks, boolean bitFilter) {
    return BankBench.design(BankBench.bubbles(1, 64), disks, bitFilter, Place.MEMORY);
  }

  private Machine run(CellularDesign design, Step plan) {
    Machine machine = design.build(bench.simulation).start(plan);
    bench.run();
    assertThat(machine.finished()).isTrue();
    return machine;
  }

  @Test
  void aTargetFindsTheBitsThatAnotherDiskSet() {
    // Disk 0 has the source a and the targets b, x and y. Disk 1 has b, and a, z and w.
    Machine machine = run(filtering(2, true), BankBench.join("a b", "b x y a z w"));

    assertThat(machine.result().size()).isEqualTo(2);
    assertThat(bench.count("disk0.bit_filter.tuples_dropped")).isEqualTo(2);
    assertThat(bench.count("disk1.bit_filter.tuples_dropped")).isEqualTo(2);
    // Each of four keys takes 3 cycles in the coders and 2 in the arrays. The 64 bytes take four
    // slots of 40 cycles, and two hops from disk 1, past the bank, to disk 0 but one back.
    assertThat(bench.time("disk1.bit_filter"))
        .containsAtLeast("probing", 20L, "sending", 164L, "receiving", 162L);
    assertThat(bench.count("staging_ring.tuples")).isEqualTo(2 + 2 + 2);
  }

  @Test
  void fiveDisksMergeTheirBitsInPairsAndSpreadThemByDoubling() {
    Machine machine = run(filtering(5, true), BankBench.join("a b c d e", "e d c b a"));

    assertThat(machine.result().size()).isEqualTo(5);
    // Four transfers gather the bits and four spread them. Disk 0 sends to disks 4, 2 and 1.
    assertThat(bench.count("staging_ring.tuples")).isEqualTo(5 + 8 + 5);
    assertThat(bench.count("disk0.bit_filter.bytes_sent")).isEqualTo(3 * 64);
  }

  @Test
  void theBanksSetTheBitsOfSourcesThatAreResultsAndTheDisksForgetTheOldOnes() {
    Step.Operand pairs = new Step.Operand(BankBench.join("a b", "a x"), BankBench.KEY);
    Schema triples =
        Schema.builder()
            .add("a", BankBench.SCHEMA.column(0))
            .add("b", BankBench.SCHEMA.column(0))
            .add("c", BankBench.SCHEMA.column(0))
            .build();
    Machine machine =
        run(filtering(1, true), new Step.Join(pairs, BankBench.operand("a b"), triples));

    assertThat(machine.result().size()).isEqualTo(1);
    assertThat(bench.count("memory0.bit_filter.keys_added")).isEqualTo(1);
    // The first join drops x and the second b. Clearing 16 words takes 2 cycles each.
    assertThat(bench.count("disk0.bit_filter.tuples_dropped")).isEqualTo(2);
    assertThat(bench.time("disk0.bit_filter")).containsAtLeast("clearing", 32L, "receiving", 162L);
  }

  @Test
  void everyDiskAndBankPaysForItsCopy() {
    assertThat(filtering(2, true).cost().ramBits() - filtering(2, false).cost().ramBits())
        .isEqualTo(3 * 64 * 8);
  }

  @Test
  void aResultThatEndsOnDiskIsWrittenThereAndNotToTheBanks() {
    Machine machine =
        run(
            BankBench.design(BankBench.bubbles(1, 64), 1, false, Place.DISK),
            BankBench.join("a b", "a b"));

    assertThat(machine.result().size()).isEqualTo(2);
    assertThat(machine.notes()).isEmpty();
    assertThat(bench.count("memory0.tuples_written")).isEqualTo(4);
    // Two pairs of 8 bytes pass the head at 20 cycles a byte, from an index mark, and end the run.
    assertThat(bench.time("disk0")).containsEntry("writing", 320L);
    assertThat(bench.kernel.now() % 20_000).isEqualTo(320 + 1);
  }
}
