package dbmsim.devices.grace.staging;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.plan.Side;
import dbmsim.devices.Bench;
import dbmsim.devices.grace.control.BankBench;
import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.hash.HashingUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Where a hashing unit on the processing ring puts results, and when. */
class StagingTest {
  private final HashedRelation.Format format =
      new HashedRelation.Format(BankBench.SCHEMA, BankBench.KEY);
  private final HashedRelation twoBuckets =
      new HashedRelation(
          new HashingUnit(Bench.transparentCoder().build(1, 2).get(0), 2, Bench.CLOCK),
          format,
          format);

  private static void send(BankBench machine, HashedRelation into, String... keys) {
    Outlet outlet = machine.outlet(0);
    Route route = new Route(Way.DIRECT, new Intake.Results(into), Side.SOURCE);
    for (String key : keys) {
      route.send(BankBench.record(key), 0, new Route.Sender("test", "reads it", outlet::put));
    }
    machine.bench.run();
  }

  private List<Integer> banksOf(int bucket) {
    return twoBuckets.buckets().get(bucket).results().stream().map(Tuple::module).toList();
  }

  @Test
  void aTupleWaitsForItsSlotAndIsShiftedInABitAStep() {
    // The outlet wakes in cycle 1 and has the slot from 40 to 80. One hop later, at 82, the bank
    // has
    // the tuple. Its 32 bits go in from the next step, 1, to step 33.
    BankBench machine = new BankBench(1, 8, Banks.Distribution.FLAT);
    send(machine, BankBench.unhashed(BankBench.SCHEMA), "a");
    assertThat(machine.bench.time("outlet")).containsAtLeast("ring_wait", 39L, "sending", 40L);
    assertThat(machine.chassis.storage().banks().writtenAt()).isEqualTo(33 * 200);
  }

  @Test
  void banksTakenInTurnMayGetAWholeBucket() {
    // The buckets alternate, and so do the banks.
    send(new BankBench(2, 8, Banks.Distribution.IN_TURN), twoBuckets, "0", "1", "0", "1");
    assertThat(banksOf(0)).containsExactly(0, 0);
    assertThat(banksOf(1)).containsExactly(1, 1);
  }

  @Test
  void flatDistributionGivesEachBankItsShareOfEachBucket() {
    // Each bucket's second tuple goes to the bank that did not get its first.
    send(new BankBench(2, 8, Banks.Distribution.FLAT), twoBuckets, "0", "1", "0", "1");
    assertThat(banksOf(0)).containsExactly(0, 1);
    assertThat(banksOf(1)).containsExactly(0, 1);
  }

  @Test
  void aConvergingBucketOverflowsIntoTheNextBank() {
    // Results may fill 4 of the home bank's 8 pages. The bank after the last is the first.
    BankBench machine = new BankBench(2, 8, Banks.Distribution.CONVERGING);
    send(machine, twoBuckets, "1", "1", "1", "1", "1", "1");
    assertThat(banksOf(1)).containsExactly(1, 1, 1, 1, 0, 0).inOrder();
    assertThat(machine.bench.count("memory1.tuples_overflowed")).isEqualTo(2);
  }

  @Test
  void resultsBeyondHalfTheBanksGoToDiskOverBothRings() {
    // Four of the six stay in the 8 pages. The other two go on from the bank to the disk.
    BankBench machine = new BankBench(1, 8, Banks.Distribution.FLAT);
    HashedRelation relation = BankBench.unhashed(BankBench.SCHEMA);
    send(machine, relation, "a", "b", "c", "d", "e", "f");
    assertThat(BankBench.rows(relation)).containsExactly("a", "b", "c", "d");
    assertThat(machine.bench.count("outlet.tuples_spilled")).isEqualTo(2);
    assertThat(machine.bench.count("processing_ring.tuples")).isEqualTo(6);
    assertThat(machine.bench.count("staging_ring.tuples")).isEqualTo(2);
  }
}
