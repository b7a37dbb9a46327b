package dbmsim.core.model;

import com.google.common.collect.ImmutableList;
import dbmsim.core.kernel.Kernel;
import dbmsim.core.kernel.Reason;
import dbmsim.core.signal.Detail;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import dbmsim.core.signal.WideSignal;
import dbmsim.core.unit.Frequency;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * A place in the machine's dotted name space, where a device declares its signals and statistics.
 */
public record Scope(Simulation simulation, String path) {
  public Scope child(String name) {
    return new Scope(simulation, nameOf(name));
  }

  public Kernel kernel() {
    return simulation.kernel();
  }

  public Frequency clock() {
    return simulation.clock();
  }

  public Signal signal(String name, int width, Notation notation, String description) {
    return simulation.add(new Signal(kernel(), nameOf(name), width, notation, description));
  }

  /** A decimal signal just wide enough for values up to {@code most}. */
  public Signal number(String name, long most, String description) {
    return signal(name, bitsFor(most), Notation.DECIMAL, description);
  }

  public Signal flag(String name, String description) {
    return number(name, 1, description);
  }

  public WideSignal wideSignal(String name, int width, Notation notation, String description) {
    return simulation.add(new WideSignal(nameOf(name), width, notation, description));
  }

  /** A signal that {@code reading} takes from the device, and only while it is traced. */
  public Detail detail(
      String name, int width, Notation notation, String description, Consumer<long[]> reading) {
    return simulation.add(new Detail(nameOf(name), width, notation, description, reading));
  }

  /** Declares that the signals of this scope are those of a device with a drawing of its own. */
  public void figure(Figure.Kind kind, long size, List<String> listing) {
    simulation.add(new Figure(kind, path, size, ImmutableList.copyOf(listing)));
  }

  public void figure(Figure.Kind kind, long size) {
    figure(kind, size, List.of());
  }

  public Counter counter(String name, String unit, String description) {
    return counter(name, unit, description, () -> 0);
  }

  /** A statistic that is kept elsewhere, as by a program in simulated memory. */
  public Counter counter(String name, String unit, String description, LongSupplier value) {
    Counter counter = new Counter(nameOf(name), unit, description, value);
    simulation.add(counter);
    return counter;
  }

  /** Names a delay that keeps no part in a state, for the critical path. */
  public Reason delay(String name, String description) {
    return new Reason(path, name, description);
  }

  /** Declares that this device executes a program, and how to learn its cycles by function. */
  public void profile(Supplier<? extends Map<String, Long>> cyclesByFunction) {
    simulation.addProfile(path, cyclesByFunction);
  }

  /** The bits needed for values up to {@code most}. */
  public static int bitsFor(long most) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(most));
  }

  private String nameOf(String name) {
    return path + "." + name;
  }
}
