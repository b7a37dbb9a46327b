package dbmsim.devices.grace.control;

import dbmsim.devices.parts.bank.Tuple;
import dbmsim.devices.parts.bank.Visit;
import java.util.ArrayList;
import java.util.List;

/** Notes the size of each task, and frees its pages as a processor would. */
final class RecordingEngine implements Engine {
  final List<Integer> sizes = new ArrayList<>();
  private final int capacity;

  RecordingEngine(int capacity) {
    this.capacity = capacity;
  }

  @Override
  public int capacity(Operator operator) {
    return capacity;
  }

  @Override
  public int leastTasks() {
    return 1;
  }

  @Override
  public void submit(List<Task> tasks) {
    for (Task task : tasks) {
      sizes.add(task.tuples().size());
      if (task.afterReading() == Visit.AfterReading.ERASE) {
        task.tuples().forEach(Tuple::erase);
      }
    }
  }

  @Override
  public boolean dispatch() {
    return false;
  }
}
