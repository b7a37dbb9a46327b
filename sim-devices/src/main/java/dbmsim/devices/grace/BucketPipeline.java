package dbmsim.devices.grace;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dbmsim.core.param.ParameterException;
import dbmsim.devices.bubble.MemoryModule;
import dbmsim.devices.bubble.Visit;
import dbmsim.devices.control.ControlModule;
import dbmsim.devices.control.Engine;
import dbmsim.devices.control.Operator;
import dbmsim.devices.control.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pipelined bucket processing (Kitsuregawa et al., 1983, Figure 4). Each bucket goes to whichever
 * processor is free first. That processor visits the banks in order, each of which serves the
 * buckets in order, so the processors flow through the banks like data through a pipeline.
 */
final class BucketPipeline implements Engine {
  /** A task's trip through the banks. */
  private final class Trip {
    final Task task;
    final int number = ++trips;
    final List<Visit> visits = new ArrayList<>();
    @Nullable ProcessingModule processor;

    Trip(Task task) {
      this.task = task;
      for (int bank = 0; bank < banks.size(); bank++) {
        int next = bank + 1;
        visits.add(new Visit(number, task.erases(), () -> visit(next)));
      }
      task.tuples().forEach(tuple -> visits.get(tuple.module()).add(tuple));
    }

    void visit(int bank) {
      if (bank < banks.size()) {
        banks.get(bank).admit(visits.get(bank), requireNonNull(processor).reader());
      } else {
        control.outstanding().done();
      }
    }
  }

  private final ControlModule control;
  private final ImmutableList<MemoryModule> banks;
  private final ProcessorParameters parameters;
  private final int processors;
  private final ArrayDeque<ProcessingModule> free;
  private final ArrayDeque<Trip> waiting = new ArrayDeque<>();
  private @Nullable ProcessingModule midStream;
  private int trips;

  BucketPipeline(
      ControlModule control,
      ImmutableList<MemoryModule> banks,
      List<ProcessingModule> modules,
      ProcessorParameters parameters) {
    this.control = control;
    this.banks = banks;
    this.parameters = parameters;
    processors = modules.size();
    free = new ArrayDeque<>(modules);
  }

  @Override
  public int capacity(Operator operator) {
    int capacity = parameters.sorter().capacity(operator.recordBytes());
    ParameterException.require(
        capacity >= 2,
        "processors.sorter.memory",
        "records of "
            + operator.recordBytes()
            + " bytes need more than the sorter's "
            + parameters.sorter().memory().text());
    return capacity;
  }

  @Override
  public int leastTasks() {
    return processors * parameters.bucketsEach();
  }

  @Override
  public void submit(List<Task> tasks) {
    for (Task task : tasks) {
      Trip trip = new Trip(task);
      for (int bank = 0; bank < banks.size(); bank++) {
        banks.get(bank).expect(trip.visits.get(bank));
      }
      waiting.add(trip);
      control.outstanding().add(); // until it has left the last bank
      control.outstanding().add(); // until its processor is done
    }
  }

  @Override
  public boolean dispatch() {
    ProcessingModule processor = midStream == null ? free.peek() : midStream;
    if (waiting.isEmpty() || processor == null || !free.remove(processor)) {
      return false;
    }
    Trip trip = waiting.remove();
    trip.processor = processor;
    midStream = trip.task.last() ? null : processor;
    processor.begin(
        trip.task,
        trip.number,
        () -> {
          free.add(processor);
          control.outstanding().done();
          control.wake();
        });
    trip.visit(0);
    return true;
  }
}
