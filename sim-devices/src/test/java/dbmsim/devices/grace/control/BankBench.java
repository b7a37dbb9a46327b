package dbmsim.devices.grace.control;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.machine.Design;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Side;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.unit.Delay;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import dbmsim.devices.grace.cellular.CellParameters;
import dbmsim.devices.grace.cellular.CellularDesign;
import dbmsim.devices.grace.staging.Banks;
import dbmsim.devices.grace.staging.BitArrayParameters;
import dbmsim.devices.grace.staging.DiskModuleParameters;
import dbmsim.devices.grace.staging.HashedRelation;
import dbmsim.devices.grace.staging.Intake;
import dbmsim.devices.grace.staging.Outlet;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.grace.staging.Way;
import dbmsim.devices.parts.bank.BankMemory;
import dbmsim.devices.parts.bubble.BubbleParameters;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.ring.RingParameters;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tiny machine without processors, on which the tests' figures can be worked out by hand.
 *
 * <p>A tuple is a key of up to two characters, in 4 bytes. A bank is one chip, whose page holds one
 * tuple. A step of its field is 200 cycles, and its detector is 16 steps away. Each ring has one
 * channel, with a slot every 40 cycles and 2 cycles a hop. Planning a bucket takes 100 cycles and
 * dispatching one 10.
 */
public final class BankBench {
  public static final Schema SCHEMA = Bench.keys("00").schema();
  public static final Schema PAIRS =
      Schema.builder().add("source", SCHEMA.column(0)).add("target", SCHEMA.column(0)).build();
  public static final Key KEY = new Key(SCHEMA.columns(), true);
  public static final Rate BYTE_A_CYCLE = Rate.of(20, Unit.MB_PER_S);

  /** A key's first digit is its bucket, of four. */
  public static final HashingParameters BY_FIRST_DIGIT =
      new HashingParameters(OptionalInt.of(4), Bench.transparentCoder());

  public final Bench bench = new Bench();
  public final Chassis chassis;

  public BankBench(int banks, int pagesEach, Banks.Distribution distribution) {
    this(design(bubbles(banks, pagesEach), 1, false, Design.Place.MEMORY), distribution);
  }

  public BankBench(BankDesign design, Banks.Distribution distribution) {
    chassis = Chassis.build(bench.simulation, design, distribution);
    chassis.control().start(chassis.storage(), new RecordingEngine(1), () -> {});
  }

  static BubbleParameters bubbles(int banks, int pagesEach) {
    return new BubbleParameters(
        banks, 1, 1, 32, pagesEach, Frequency.of(100, Unit.KHZ), 16, true, 4, 8);
  }

  /** Its bit filter is two arrays of 32 bytes, with an access time of 2 cycles. */
  static CellularDesign design(
      BankMemory memory, int disks, boolean bitFilter, Design.Place resultEnds) {
    return design(memory, disks, bitFilter, resultEnds, /* dropUnpaired= */ false);
  }

  static CellularDesign design(
      BankMemory memory,
      int disks,
      boolean bitFilter,
      Design.Place resultEnds,
      boolean dropUnpaired) {
    RingParameters ring =
        new RingParameters(
            OptionalInt.of(1), Rate.of(8, Unit.MB_PER_S), Size.of(16, Unit.B), Bench.cycles(2));
    Delay seek = Bench.cycles(1000);
    DiskGeometry disk =
        new DiskGeometry(
            Frequency.of(1, Unit.KHZ),
            10,
            1,
            Size.of(256, Unit.B),
            Rate.of(1, Unit.MB_PER_S),
            seek,
            seek,
            seek);
    return new CellularDesign(
        Bench.CLOCK,
        new DiskModuleParameters(
            disks,
            disk,
            bitFilter,
            new BitArrayParameters(2, Size.of(32, Unit.B), Bench.cycles(2))),
        memory,
        cells(1),
        new BankDesign.Rings(ring, ring),
        new ControlParameters(
            Bench.cycles(100), Bench.cycles(10), dropUnpaired, Banks.Dealing.BY_BUCKET),
        resultEnds);
  }

  public static CellParameters cells(int comparators) {
    return new CellParameters(comparators, BYTE_A_CYCLE, BYTE_A_CYCLE, BYTE_A_CYCLE);
  }

  /** An empty relation without a hashing unit, and so of one bucket. */
  public static HashedRelation unhashed(Schema schema) {
    HashedRelation.Format format = new HashedRelation.Format(schema, KEY);
    return new HashedRelation(null, format, format);
  }

  /** The tuples of a relation's first bucket that are in the banks, a pair as "a+a". */
  public static List<String> rows(HashedRelation relation) {
    Relation rows = new Relation(relation.format(Side.SOURCE).schema());
    relation.buckets().get(0).results().forEach(tuple -> rows.add(tuple.bytes(), 0));
    return IntStream.range(0, rows.size())
        .mapToObj(row -> String.join("+", rows.row(row)))
        .toList();
  }

  public static byte[] record(String key) {
    return Bench.keys(key).stretch(0, SCHEMA.width());
  }

  /** Keys with spaces between them, as a stored relation. */
  public static Step.Operand operand(String keys) {
    return new Step.Operand(new Step.Scan("keys", Bench.keys(keys.split(" ", -1))), KEY);
  }

  public static Step join(String sources, String targets) {
    return new Step.Join(operand(sources), operand(targets), PAIRS);
  }

  /** A hashing unit on the processing ring. */
  public Outlet outlet(int lowWater) {
    return new Outlet(
        bench.scope("outlet"),
        chassis.processing().station(bench.scope("outlet")),
        chassis.storage(),
        lowWater);
  }

  /** Stages a step's operands from disk and has the engine process them, untuned. */
  public List<String> run(Step step, Engine engine, @Nullable HashingParameters hashing) {
    return run(step, new Context(chassis, engine, hashing, Tuning.NONE));
  }

  List<String> run(Step step, Context context) {
    HashedRelation result = unhashed(step.schema());
    Operator operator =
        Operator.of(step, new Route(Way.DIRECT, new Intake.Results(result), Side.SOURCE));
    HashedRelation operands = context.operands(operator, 0, /* second= */ false);
    for (int n = 0; n < step.inputs().size(); n++) {
      Side side = n == 0 ? Side.SOURCE : Side.TARGET;
      chassis
          .storage()
          .filesOf(((Step.Scan) step.inputs().get(n)).relation())
          .forEach(file -> operands.add(new HashedRelation.Input(file, side, Way.DIRECT)));
    }
    OperatorPasses passes =
        new OperatorPasses(context, operator, operands, /* rehashed= */ false, () -> {});
    chassis.control().start(chassis.storage(), context.engine, passes::start);
    bench.run();
    assertThat(chassis.control().isDone()).isTrue();
    return rows(result);
  }
}
