package dbmsim.devices.himod.software;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dbmsim.core.StalledException;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Ordering;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Step;
import dbmsim.core.query.JoinKind;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.devices.parts.m68k.Memory;
import dbmsim.devices.parts.watch.Places;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A plan laid out in simulated memory, as the structures of the firmware's {@code plan.h}. It is
 * written before the clock starts, and its result is read after the clock has stopped.
 *
 * <p>The firmware relinks tuples, so a step that the plan uses twice is written twice, down to its
 * relations.
 */
public final class PlanImage {
  /** Where the stored relations start. */
  public enum Relations {
    IN_MEMORY,
    OUTSIDE
  }

  /** Which lists a group must have to give anything: {@code enum grouping}. */
  public enum Grouping {
    BOTH,
    SOURCE,
    EITHER,
    SINGLE,
    DUPLICATES;

    /** Where a back-end's microprogram for it begins. */
    public String label() {
      return switch (this) {
        case BOTH -> "join";
        case SOURCE -> "difference";
        case EITHER -> "union";
        case SINGLE -> "distinct";
        case DUPLICATES -> "duplicates";
      };
    }

    /** The grouping of a join or a fold. */
    public static Grouping of(Step step) {
      if (!(step instanceof Step.Fold fold)) {
        return step instanceof Step.Join join && join.kind().keepsUnmatched() ? SOURCE : BOTH;
      } else if (fold.target().isEmpty()) {
        return fold.rule() instanceof Rule.Repeated ? DUPLICATES : SINGLE;
      } else if (fold.rule().needsTarget()) {
        return BOTH;
      }
      return fold.rule().needsSource() ? SOURCE : EITHER;
    }
  }

  /**
   * A step, and the address of its {@code struct step}.
   *
   * @param planned the step of the plan whose records it gives
   * @param number its index in {@link #steps}
   */
  public record Placed(
      Step step, Step planned, int number, int address, ImmutableList<Placed> inputs) {}

  private enum StepKind {
    SCAN,
    SELECT,
    RESHAPE,
    JOIN,
    FOLD,
    CONCAT,
    SORT
  }

  private enum KeyShape {
    WORD,
    TEXT,
    ANY
  }

  /** A tuple is a link word and then its record. */
  private static final int RECORD = Memory.WORD;

  /** Where a {@code struct step} counts its rows. */
  private static final int ROWS = 4 * Memory.WORD;

  private final Memory memory;
  private final Relations relations;
  private final Schema schema;
  private final List<Step.Scan> scans = new ArrayList<>();
  private final List<Placed> steps = new ArrayList<>();
  private final int root;

  private PlanImage(Step plan, Memory memory, Relations relations) {
    this.memory = memory;
    this.relations = relations;
    schema = plan.schema();
    root = place(plan).address();
  }

  /** Allocates room for a plan and writes it there. */
  public static PlanImage write(Step plan, Memory memory, Relations relations) {
    return new PlanImage(plan, memory, relations);
  }

  /** The address of the last step, which gives the result. */
  public int root() {
    return root;
  }

  /** The scans, each at the index that is its number in the firmware. */
  public ImmutableList<Step.Scan> scans() {
    return ImmutableList.copyOf(scans);
  }

  /** All steps, each after its inputs: the order in which the host finishes them. */
  public ImmutableList<Placed> steps() {
    return ImmutableList.copyOf(steps);
  }

  /** The number of joins and folds. */
  public int groupings() {
    return (int)
        steps.stream()
            .filter(at -> at.step() instanceof Step.Join || at.step() instanceof Step.Fold)
            .count();
  }

  /** The most that one of its formulas takes of a processor's stack. */
  int formulaBytes() {
    return steps.stream()
        .flatMap(at -> Formula.of(at.step()).stream())
        .mapToInt(Formula::stackBytes)
        .max()
        .orElse(0);
  }

  /** The rows that this memory's processor has counted for the step with a number. */
  public long rows(int number) {
    return Integer.toUnsignedLong(memory.read(steps.get(number).address() + ROWS));
  }

  /** Reads the result from the {@code struct list} at an address. */
  public Relation result(int list) {
    Relation relation = new Relation(schema);
    int size = memory.read(list + Memory.WORD);
    int tuple = memory.read(list);
    for (; tuple != Memory.NIL && relation.size() < size; tuple = memory.read(tuple)) {
      int row = relation.addBlank();
      memory.read(tuple + RECORD, relation.page(row), relation.start(row), schema.width());
    }
    if (tuple != Memory.NIL || relation.size() != size) {
      throw new StalledException(
          "the host's program left a result list that does not have the %s tuples that it counted"
              .formatted(Integer.toUnsignedString(size)));
    }
    return relation;
  }

  private Placed place(Step planned) {
    Step step = fused(planned);
    ImmutableList<Placed> inputs =
        step.inputs().stream().map(this::place).collect(toImmutableList());
    Struct struct = new Struct().add(kindOf(step)).add(step.schema().width());
    for (int side = 0; side < 2; side++) {
      struct.add(side < inputs.size() ? inputs.get(side).address() : Memory.NIL);
    }
    struct.add(0); // Its rows.
    if (step instanceof Step.Scan scan) {
      struct.add(scans.size()).add(load(scan)).add(scan.relation().size());
      scans.add(scan);
    } else if (step instanceof Step.Filter filter) {
      struct.add(TestImage.write(filter.test(), memory));
    } else if (step instanceof Step.Reshape reshape) {
      struct.add(MappingImage.write(reshape.map(), memory));
    } else if (step instanceof Step.Compute compute) {
      struct.add(MappingImage.write(compute, memory));
    } else if (step instanceof Step.Join join) {
      addMatching(struct, step, join.source().key(), join.target().key());
      struct.add(RuleImage.write(join, memory));
    } else if (step instanceof Step.Fold fold) {
      Optional<Step.Operand> target = fold.target();
      addMatching(struct, step, fold.source().key(), target.orElse(fold.source()).key());
      struct.add(RuleImage.write(fold, memory));
    } else if (step instanceof Step.Sort sort) {
      addOrdering(struct, sort);
    }
    Placed placed = new Placed(step, planned, steps.size(), struct.writeTo(memory), inputs);
    steps.add(placed);
    return placed;
  }

  /** Makes the selection from a cross join its residual, so that failing pairs take no memory. */
  private static Step fused(Step step) {
    return step instanceof Step.Filter filter
            && filter.from() instanceof Step.Join join
            && join.kind() == JoinKind.INNER
            && join.source().key().fields().isEmpty()
        ? new Step.Join(
            join.source(), join.target(), join.schema(), join.kind(), Optional.of(filter.test()))
        : step;
  }

  private static StepKind kindOf(Step step) {
    if (step instanceof Step.Scan) {
      return StepKind.SCAN;
    } else if (step instanceof Step.Streaming) {
      return step instanceof Step.Filter ? StepKind.SELECT : StepKind.RESHAPE;
    } else if (step instanceof Step.Join join) {
      boolean plain = join.kind() == JoinKind.INNER && !join.source().key().fields().isEmpty();
      return plain ? StepKind.JOIN : StepKind.FOLD;
    } else if (step instanceof Step.Fold) {
      return StepKind.FOLD;
    }
    return step instanceof Step.Sort ? StepKind.SORT : StepKind.CONCAT;
  }

  private void addOrdering(Struct struct, Step.Sort sort) {
    ImmutableList<Ordering.Term> terms = sort.order().terms();
    Struct directions = new Struct();
    terms.forEach(term -> directions.add(term.descending() ? 1 : 0).add(term.nullsFirst() ? 1 : 0));
    struct
        .add(
            new Key(terms.stream().map(Ordering.Term::field).collect(toImmutableList()), true),
            memory)
        .add(directions.writeTo(memory))
        .add(Ints.saturatedCast(sort.slice().offset()))
        .add(Ints.saturatedCast(sort.slice().end()));
  }

  private void addMatching(Struct struct, Step step, Key source, Key target) {
    struct
        .add(source, memory)
        .add(target, memory)
        .add(shapeOf(source) == shapeOf(target) ? shapeOf(source) : KeyShape.ANY)
        .add(Grouping.of(step))
        .add(source.nullsMatch() ? 1 : 0);
  }

  private static KeyShape shapeOf(Key key) {
    if (key.fields().size() != 1) {
      return KeyShape.ANY;
    } else if (key.fields().get(0).type() != ColumnType.INT) {
      return KeyShape.TEXT;
    }
    return key.fields().get(0).width() == Memory.WORD ? KeyShape.WORD : KeyShape.ANY;
  }

  /** Puts a relation into memory as a list in the order of its rows, and gives the head. */
  private int load(Step.Scan scan) {
    Relation relation = scan.relation();
    if (relations == Relations.OUTSIDE || relation.size() == 0) {
      return Memory.NIL;
    }
    int width = relation.schema().width();
    int pitch = RECORD + width;
    int head = memory.allocate((long) relation.size() * pitch);
    for (int row = 0; row < relation.size(); row++) {
      int tuple = head + row * pitch;
      memory.write(tuple, row + 1 < relation.size() ? tuple + pitch : Memory.NIL);
      memory.write(tuple + RECORD, relation.page(row), relation.start(row), width);
    }
    Places places = memory.places();
    if (places != null) {
      places.storeList(scan, head);
    }
    return head;
  }
}
