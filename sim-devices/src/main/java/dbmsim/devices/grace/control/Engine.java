package dbmsim.devices.grace.control;

import dbmsim.devices.parts.bank.Tuple;
import java.util.List;

/** The processors that work on the buckets in the banks. */
public interface Engine {
  /** The most tuples of an operator that one task may have. */
  int capacity(Operator operator);

  /** The size of task for which the number of buckets should be chosen. */
  default int bestSize(Operator operator) {
    return capacity(operator);
  }

  /** The fewest tasks into which an operator should be cut to keep the processors busy. */
  int leastTasks();

  /** Whether its units hash a bucket themselves, where the coders have failed to split it. */
  default boolean scatters() {
    return false;
  }

  /** The processors in each pool. A pool shares tasks that no other may take. */
  default List<Integer> poolSizes() {
    return List.of(1);
  }

  /** The pool that takes a task of these tuples. */
  default int poolOf(List<Tuple> tuples) {
    return 0;
  }

  /** Queues tasks. Each counts as outstanding until it is done. */
  void submit(List<Task> tasks);

  /** Gives the next task to a processor, if one is free for it. */
  boolean dispatch();
}
