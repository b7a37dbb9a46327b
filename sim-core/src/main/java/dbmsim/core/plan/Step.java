package dbmsim.core.plan;

import com.google.common.collect.ImmutableList;
import dbmsim.core.query.JoinKind;
import dbmsim.core.query.Slice;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.RecordSink;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.util.Optional;

/** One pass of work in a plan, which is a tree of steps. */
public sealed interface Step {
  /** The layout of the records that the step gives. */
  Schema schema();

  /** What a report calls it: the name of the query's operator that it serves. */
  String operator();

  /** The steps whose records this one takes. */
  ImmutableList<Step> inputs();

  /** The source and any target of a step that brings equal keys together. Others have none. */
  default ImmutableList<Operand> operands() {
    if (this instanceof Join join) {
      return ImmutableList.of(join.source(), join.target());
    }
    return this instanceof Fold fold
        ? ImmutableList.<Operand>builder()
            .add(fold.source())
            .addAll(fold.target().stream().toList())
            .build()
        : ImmutableList.of();
  }

  /** The nearest step, from this one down, that is not {@link Streaming}. */
  default Step origin() {
    return this instanceof Streaming streaming ? streaming.from().origin() : this;
  }

  /** The steps that records pass from the {@link #origin} up to and including this one. */
  default ImmutableList<Streaming> onTheWay() {
    ImmutableList.Builder<Streaming> steps = ImmutableList.builder();
    for (Step at = this; at instanceof Streaming streaming; at = streaming.from()) {
      steps.add(streaming);
    }
    return steps.build().reverse();
  }

  /** A relation as stored. */
  record Scan(String name, Relation relation) implements Step {
    @Override
    public String operator() {
      return "scan";
    }

    @Override
    public Schema schema() {
      return relation.schema();
    }

    @Override
    public ImmutableList<Step> inputs() {
      return ImmutableList.of();
    }
  }

  /**
   * A step that works on one record at a time, so that it can be done on the way. It keeps their
   * order.
   */
  sealed interface Streaming extends Step {
    Step from();

    /** A sink that does this step to the records of {@link #from}, and passes on the results. */
    RecordSink feeding(RecordSink next, Meter meter);

    default RecordSink feeding(RecordSink next) {
      return feeding(next, Meter.NONE);
    }

    @Override
    default ImmutableList<Step> inputs() {
      return ImmutableList.of(from());
    }
  }

  /** Keeps the records that pass a test. */
  record Filter(Step from, Criterion test) implements Streaming {
    @Override
    public String operator() {
      return "select";
    }

    @Override
    public Schema schema() {
      return from.schema();
    }

    @Override
    public RecordSink feeding(RecordSink next, Meter meter) {
      return (bytes, record) -> {
        if (test.passes(bytes, record, meter)) {
          next.accept(bytes, record);
        }
      };
    }
  }

  /** Gives every record in another layout. */
  record Reshape(Step from, RecordMap map) implements Streaming {
    @Override
    public String operator() {
      return "reshape";
    }

    @Override
    public Schema schema() {
      return map.schema();
    }

    @Override
    public RecordSink feeding(RecordSink next, Meter meter) {
      byte[] out = new byte[schema().width()];
      return (bytes, record) -> {
        map.apply(bytes, record, out);
        next.accept(out, 0);
      };
    }
  }

  /** Gives a record of calculated values for every record. An empty text is stored as NULL. */
  record Compute(Step from, ImmutableList<Calculation> values, Schema schema) implements Streaming {
    @Override
    public String operator() {
      return "compute";
    }

    @Override
    public RecordSink feeding(RecordSink next, Meter meter) {
      byte[] out = new byte[schema.width()];
      return (bytes, record) -> {
        for (int i = 0; i < values.size(); i++) {
          Column to = schema.column(i);
          if (values.get(i) instanceof Calculation.Field copied) {
            System.arraycopy(bytes, record + copied.field().offset(), out, to.offset(), to.width());
          } else {
            Value value = values.get(i).of(bytes, record, meter);
            to.setText(out, 0, value == null ? "" : value.text());
          }
        }
        next.accept(out, 0);
      };
    }
  }

  /** Gives all records of two steps that have the same layout, in any order. */
  record Concat(Step first, Step second, Schema schema) implements Step {
    @Override
    public String operator() {
      return "union_all";
    }

    @Override
    public ImmutableList<Step> inputs() {
      return ImmutableList.of(first, second);
    }
  }

  /**
   * Gives a slice of its records, in order. If it is the {@link #origin} of a plan's root, the
   * machine's result must have that order.
   */
  record Sort(Step from, Ordering order, Slice slice) implements Step {
    @Override
    public String operator() {
      return "sort";
    }

    @Override
    public Schema schema() {
      return from.schema();
    }

    @Override
    public ImmutableList<Step> inputs() {
      return ImmutableList.of(from);
    }
  }

  /**
   * Brings together the records with equal keys, and applies a rule to each such group. Records
   * that their key {@linkplain Key#excludes excludes} are dropped first.
   *
   * @param operator the name of the query's operator that this step serves
   */
  record Fold(String operator, Operand source, Optional<Operand> target, Rule rule, Schema schema)
      implements Step {
    @Override
    public ImmutableList<Step> inputs() {
      return target
          .map(operand -> ImmutableList.of(source.step(), operand.step()))
          .orElse(ImmutableList.of(source.step()));
    }
  }

  /**
   * Pairs each source record with the target records that match it, and gives what its kind says.
   * With empty keys, every pair has equal ones. If it keeps unmatched sources, NULL keys match, so
   * no record is dropped on the way in.
   *
   * @param residual what a pair with equal keys must also pass to match, tested on the source
   *     record followed by the target record. An inner join has none, since a filter does as well.
   */
  record Join(
      Operand source, Operand target, Schema schema, JoinKind kind, Optional<Criterion> residual)
      implements Step {
    /** An inner join. */
    public Join(Operand source, Operand target, Schema schema) {
      this(source, target, schema, JoinKind.INNER, Optional.empty());
    }

    @Override
    public String operator() {
      return kind.operator();
    }

    /** The target record, all NULL, that follows an unmatched source in a left join. */
    public byte[] absentTarget() {
      byte[] record = new byte[target.step.schema().width()];
      target.step.schema().columns().forEach(field -> field.setText(record, 0, ""));
      return record;
    }

    @Override
    public ImmutableList<Step> inputs() {
      return ImmutableList.of(source.step(), target.step());
    }
  }

  /** An input, with the key by which its records are brought together. */
  record Operand(Step step, Key key) {}
}
