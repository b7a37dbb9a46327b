package dbmsim.devices.grace.control;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dbmsim.core.machine.Design.Place;
import dbmsim.core.machine.Machine;
import dbmsim.core.param.ParameterException;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Schema;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import dbmsim.devices.grace.cellular.CellularDesign;
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.grace.staging.Intake;
import dbmsim.devices.grace.staging.Outlet;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.grace.staging.Way;
import dbmsim.devices.parts.ram.RamBanks;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The bit filter, RAM banks and the result's place, on {@link BankBench}'s machine with cells. */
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

  /** A bank with pages of 4 bytes, which reaches a tuple in 100 cycles and moves a byte in 20. */
  private static CellularDesign withRam(int bytes) {
    RamBanks ram =
        new RamBanks(
            1,
            Size.of(bytes, Unit.B),
            Size.of(4, Unit.B),
            Bench.cycles(100),
            Rate.of(1, Unit.MB_PER_S));
    return BankBench.design(ram, 1, false, Place.MEMORY);
  }

  @Test
  void ramReadsATrackInTheTimeOfItsTuples() {
    Machine machine = run(withRam(256), BankBench.join("a b", "a x y"));

    assertThat(machine.result().size()).isEqualTo(1);
    // An operand takes 100 + 4 * 20 cycles and the pair 100 + 8 * 20. The one comparator needs a
    // round for each source, in which that source and the three targets are read.
    assertThat(bench.count("memory0.write_cycles")).isEqualTo(5 * 180 + 260);
    assertThat(bench.count("memory0.read_cycles")).isEqualTo(2 * 4 * 180);
    assertThat(bench.time("cell0")).containsEntry("comparing", 2 * 3 * 180L);
    assertThat(bench.count("memory0.pages_peak")).isEqualTo(5 + 2);
  }

  @Test
  void ramWritesOneTupleAtATime() {
    // The first tuple arrives at 82, as in StagingTest, and the others while it is being written.
    BankBench machine = new BankBench(withRam(256), Banks.Distribution.FLAT);
    Outlet outlet = machine.outlet(0);
    Route route =
        new Route(
            Way.DIRECT, new Intake.Results(BankBench.unhashed(BankBench.SCHEMA)), Side.SOURCE);
    List.of("a", "b", "c")
        .forEach(
            key ->
                route.send(
                    BankBench.record(key), 0, new Route.Sender("test", "reads it", outlet::put)));
    machine.bench.run();

    assertThat(machine.chassis.storage().banks().writtenAt()).isEqualTo(82 + 3 * 180);
  }

  @Test
  void ramThatIsTooSmallForARecordIsRefusedByItsKey() {
    ParameterException refusal =
        assertThrows(ParameterException.class, () -> run(withRam(28), BankBench.join("a", "a")));

    assertThat(refusal).hasMessageThat().contains("memory.size");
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
