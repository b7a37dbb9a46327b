package dbmsim.core.plan;

import com.google.common.collect.ImmutableList;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;

/** One pass of work in a plan, which is a tree of steps. */
public sealed interface Step {
  /** The layout of the records that the step gives. */
  Schema schema();

  /** The steps whose records this one takes. */
  ImmutableList<Step> inputs();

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

  /** Keeps the records that pass a test. */
  record Filter(Step from, RecordTest test) implements Step {
    @Override
    public Schema schema() {
      return from.schema();
    }

    @Override
    public ImmutableList<Step> inputs() {
      return ImmutableList.of(from);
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
