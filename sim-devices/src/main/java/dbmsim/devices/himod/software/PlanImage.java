package dbmsim.devices.himod.software;

import com.google.common.collect.ImmutableList;
import dbmsim.core.StalledException;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Rule;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.devices.parts.m68k.Memory;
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
        return BOTH;
      } else if (fold.target().isEmpty()) {
        return fold.rule() instanceof Rule.Repeated ? DUPLICATES : SINGLE;
      } else if (fold.rule().needsTarget()) {
        return BOTH;
      }
      return fold.rule().needsSource() ? SOURCE : EITHER;
    }
  }

  /** A step, and the address of its {@code struct step}. */
  public record Placed(Step step, int address) {}

  private enum StepKind {
    SCAN,
    SELECT,
    RESHAPE,
    JOIN,
    FOLD
  }

  private enum KeyShape {
    WORD,
    TEXT,
    ANY
  }

  /** A tuple is a link word and then its record. */
  private static final int RECORD = Memory.WORD;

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
    root = place(plan);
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

  private int place(Step step) {
    Struct struct = new Struct().add(kindOf(step)).add(step.schema().width());
    for (int side = 0; side < 2; side++) {
      struct.add(side < step.inputs().size() ? place(step.inputs().get(side)) : Memory.NIL);
    }
    if (step instanceof Step.Scan scan) {
      struct.add(scans.size()).add(load(scan.relation())).add(scan.relation().size());
      scans.add(scan);
    } else if (step instanceof Step.Filter filter) {
      struct.add(TestImage.write(filter.test(), memory));
    } else if (step instanceof Step.Reshape reshape) {
      struct.add(MappingImage.write(reshape.map(), memory));
    } else if (step instanceof Step.Join join) {
      addMatching(struct, step, join.source().key(), join.target().key());
      struct.add(Memory.NIL);
    } else if (step instanceof Step.Fold fold) {
      Optional<Step.Operand> target = fold.target();
      addMatching(struct, step, fold.source().key(), target.orElse(fold.source()).key());
      struct.add(RuleImage.write(fold, memory));
    }
    int address = struct.writeTo(memory);
    steps.add(new Placed(step, address));
    return address;
  }

  private static StepKind kindOf(Step step) {
    if (step instanceof Step.Scan) {
      return StepKind.SCAN;
    } else if (step instanceof Step.Streaming) {
      return step instanceof Step.Filter ? StepKind.SELECT : StepKind.RESHAPE;
    }
    return step instanceof Step.Join ? StepKind.JOIN : StepKind.FOLD;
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
  private int load(Relation relation) {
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
    return head;
  }
}
