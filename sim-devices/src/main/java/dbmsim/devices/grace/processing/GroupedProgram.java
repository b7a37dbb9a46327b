package dbmsim.devices.grace.processing;

import static com.google.common.base.Preconditions.checkState;

import dbmsim.core.plan.Step;
import dbmsim.devices.grace.control.Operator;
import dbmsim.devices.grace.control.Task;
import dbmsim.devices.grace.manipulation.Manipulation;
import dbmsim.devices.grace.manipulation.TableFolding;
import dbmsim.devices.grace.manipulation.TableJoin;
import dbmsim.devices.grace.manipulation.TableMarking;
import dbmsim.devices.grace.staging.Route;
import dbmsim.devices.parts.bank.Tuple;
import java.util.ArrayDeque;
import java.util.List;

/**
 * The tuple manipulation unit's program for what a {@link Grouper} gives out. It is one for a
 * sorted stream, unless the bucket's first tuple goes to an entry.
 */
final class GroupedProgram implements Manipulation {
  private final Operator operator;
  private final TupleUnitParameters unit;

  /** The entries of the tuples that are in the unit's queue. */
  private final ArrayDeque<Integer> entries = new ArrayDeque<>();

  private Manipulation program;
  private boolean begun;
  private boolean inEntries;

  GroupedProgram(Task task, TupleUnitParameters unit) {
    this.unit = unit;
    operator = task.operator();
    program = task.program();
  }

  /** The most that one of an operator's tuples can add to a table's entries. */
  static int entryBytes(Operator operator) {
    int waiting = operator.target().isPresent() ? operator.recordBytes() : 0;
    return waiting + operator.rule().map(rule -> rule.stateBytes()).orElse(0);
  }

  /** Notes how the next tuple leaves the grouper. */
  void expect(Grouper.Step step) {
    boolean hasEntry = step.entry() != Grouper.Step.NO_ENTRY;
    if (!begun && hasEntry) {
      inEntries = true;
      program = tableProgram();
    } else if (!begun && operator.step() instanceof Step.Join) {
      program = operator.program(unit.sourcesHeld(operator.source().step().schema().width()));
    }
    begun = true;
    checkState(hasEntry == inEntries, "a grouper gave some tuples in order and some to entries");
    if (hasEntry) {
      entries.add(step.entry());
    }
  }

  @Override
  public List<Tuple> returned() {
    return program.returned();
  }

  private Manipulation tableProgram() {
    if (operator.marks()) {
      return new TableMarking((Step.Join) operator.step(), operator.results(), entries::remove);
    } else if (operator.rule().isEmpty()) {
      return new TableJoin(operator.step().schema(), operator.results(), entries::remove);
    }
    return new TableFolding(
        operator.rule().get(), operator.target().isPresent(), operator.results(), entries::remove);
  }

  @Override
  public void accept(Tuple tuple, Route.Sender out) {
    program.accept(tuple, out);
  }

  @Override
  public boolean resume(Route.Sender out) {
    return program.resume(out);
  }

  @Override
  public void end(Route.Sender out) {
    program.end(out);
  }
}
