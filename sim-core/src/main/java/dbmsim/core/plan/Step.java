package dbmsim.core.plan;

import com.google.common.collect.ImmutableList;
import dbmsim.core.relation.RecordSink;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import java.util.Optional;

/** One pass of work in a plan, which is a tree of steps. */
public sealed interface Step {
  /** The layout of the records that the step gives. */
  Schema schema();

  /** The steps whose records this one takes. */
  ImmutableList<Step> inputs();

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
    public Schema schema() {
      return relation.schema();
    }

    @Override
    public ImmutableList<Step> inputs() {
      return ImmutableList.of();
    }
  }

  /** A step that works on one record at a time, so that it can be done on the way. */
  sealed interface Streaming extends Step {
    Step from();

    /** A sink that does this step to the records of {@link #from}, and passes on the results. */
    RecordSink feeding(RecordSink next);

    @Override
    default ImmutableList<Step> inputs() {
      return ImmutableList.of(from());
    }
  }

  /** Keeps the records that pass a test. */
  record Filter(Step from, Criterion test) implements Streaming {
    @Override
    public Schema schema() {
      return from.schema();
    }

    @Override
    public RecordSink feeding(RecordSink next) {
      return (bytes, record) -> {
        if (test.passes(bytes, record)) {
          next.accept(bytes, record);
        }
      };
    }
  }

  /** Gives every record in another layout. */
  record Reshape(Step from, RecordMap map) implements Streaming {
    @Override
    public Schema schema() {
      return map.schema();
    }

    @Override
    public RecordSink feeding(RecordSink next) {
      byte[] out = new byte[schema().width()];
      return (bytes, record) -> {
        map.apply(bytes, record, out);
        next.accept(out, 0);
      };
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

  /** Gives a source record followed by a target record for every pair with equal keys. */
  record Join(Operand source, Operand target, Schema schema) implements Step {
    @Override
    public ImmutableList<Step> inputs() {
      return ImmutableList.of(source.step(), target.step());
    }
  }

  /** An input, with the key by which its records are brought together. */
  record Operand(Step step, Key key) {}
}
