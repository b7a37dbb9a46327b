package dbmsim.devices.grace.manipulation;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Side;
import dbmsim.devices.grace.control.BankBench;
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.grace.staging.HashedRelation;
import dbmsim.devices.grace.staging.Intake;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.grace.staging.Way;
import dbmsim.devices.parts.bank.Tuple;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A unit that moves a byte a cycle, so reading a tuple takes 4 cycles and building a pair 8. */
class TupleManipulationUnitTest {
  private static final int ROOMY = 1024;
  private static final Rule ONE_FOR_EACH_KEY = new Rule.Least(BankBench.SCHEMA, BankBench.KEY);

  private final BankBench machine = new BankBench(1, 16, Banks.Distribution.FLAT);
  private final HashedRelation pairs = BankBench.unhashed(BankBench.PAIRS);
  private final HashedRelation singles = BankBench.unhashed(BankBench.SCHEMA);
  private final Manipulation join = new StreamJoin(BankBench.PAIRS, into(pairs), Integer.MAX_VALUE);
  private final Folding folding = new Folding(ONE_FOR_EACH_KEY, into(singles));

  private static Route into(HashedRelation relation) {
    return new Route(Way.DIRECT, new Intake.Results(relation), Side.SOURCE);
  }

  private static Tuple source(String key) {
    return new Tuple(BankBench.record(key), Side.SOURCE, key.getBytes(UTF_8), 0);
  }

  private static Tuple target(String key) {
    return new Tuple(BankBench.record(key), Side.TARGET, key.getBytes(UTF_8), 0);
  }

  /** Gives the cycle at which the unit, which starts in cycle 1, is done. */
  private long run(Manipulation program, int outletBytes, Tuple... stream) {
    TupleManipulationUnit unit =
        new TupleManipulationUnit(
            machine.bench.scope("tmu"), BankBench.BYTE_A_CYCLE, machine.outlet(outletBytes));
    List.of(stream).forEach(unit.input()::put);
    long[] done = {-1};
    unit.begin(
        program, stream.length, /* last= */ true, () -> done[0] = machine.bench.kernel.now());
    machine.bench.run();
    return done[0];
  }

  @Test
  void aJoinPairsATargetWithEachSourceOfItsKey() {
    // Four tuples are read and two pairs built.
    assertThat(run(join, ROOMY, source("a"), source("a"), target("a"), target("b")))
        .isEqualTo(1 + 4 * 4 + 2 * 8);
    assertThat(BankBench.rows(pairs)).containsExactly("a+a", "a+a");
  }

  @Test
  void aJoinReturnsTheSourcesThatItCannotHoldAndTheirTargets() {
    // Four tuples are read, one pair is built, and two tuples are returned.
    StreamJoin tight = new StreamJoin(BankBench.PAIRS, into(pairs), 1);
    Tuple second = source("a");
    Tuple partner = target("a");
    assertThat(run(tight, ROOMY, source("a"), second, partner, target("b")))
        .isEqualTo(1 + 4 * 4 + 8 + 2 * 4);
    assertThat(BankBench.rows(pairs)).containsExactly("a+a");
    assertThat(tight.returned()).containsExactly(second, partner);
  }

  @Test
  void returnedSourcesThatMeetNoTargetAreForgotten() {
    StreamJoin tight = new StreamJoin(BankBench.PAIRS, into(pairs), 1);
    run(tight, ROOMY, source("a"), source("a"), source("b"), source("b"));
    assertThat(tight.returned()).isEmpty();
  }

  @Test
  void scatteringTakesOneMorePassOverEachTuple() {
    // Two tuples are each read, hashed and sent back.
    HashedRelation.Format format = singles.format(Side.SOURCE);
    Rehashing scattering = new Rehashing(HashedRelation.scattered(1, 4, format, format));
    assertThat(run(scattering, ROOMY, source("a"), source("b"))).isEqualTo(1 + 2 * 3 * 4);
  }

  @Test
  void aFullOutletHoldsTheUnitUp() {
    // The first pair is built by 1 + 12 + 8 = 21, and leaves in the ring's slot from 40 to 80. The
    // second is built by 29, and waits until the outlet wakes the unit at 81.
    assertThat(run(join, 0, source("a"), source("a"), target("a"))).isEqualTo(81);
    assertThat(machine.bench.time("tmu")).containsEntry("outlet_wait", 81L - 29);
  }

  @Test
  void aFoldClosesAGroupWhenTheKeyChangesAndAtTheEnd() {
    // Three tuples are read and two built.
    assertThat(run(folding, ROOMY, source("a"), source("a"), source("b")))
        .isEqualTo(1 + 3 * 4 + 2 * 4);
    assertThat(BankBench.rows(singles)).containsExactly("a", "b").inOrder();
  }

  @Test
  void peelingFoldsTheFirstKeyAndSendsTheOthersBack() {
    // Four tuples are read. Two are sent back, and one is built for both a's.
    HashedRelation rest = BankBench.unhashed(BankBench.SCHEMA);
    Manipulation peeling = new Peeling(folding, new Rehashing(rest));
    assertThat(run(peeling, ROOMY, source("a"), source("b"), source("a"), source("b")))
        .isEqualTo(1 + 4 * 4 + 3 * 4);
    assertThat(BankBench.rows(singles)).containsExactly("a");
    assertThat(BankBench.rows(rest)).containsExactly("b", "b");
  }
}
