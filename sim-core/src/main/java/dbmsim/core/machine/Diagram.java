package dbmsim.core.machine;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A machine's block diagram: tiers from top to bottom. A bus or ring joins the tiers next to it.
 * Every part of the machine is shown in some block.
 */
public record Diagram(ImmutableList<Tier> tiers) {
  /** How a tier is drawn. */
  public enum Shape {
    MODULES,
    BUS,
    RING,
    /** Commands all the others, and is on no data path. */
    CONTROL
  }

  /** A row of blocks. */
  public record Tier(Shape shape, String title, ImmutableList<Block> blocks) {
    public static Tier of(Shape shape, String title, Block... blocks) {
      return new Tier(shape, title, ImmutableList.copyOf(blocks));
    }

    /** Numbered copies of one module. */
    public static Tier of(String title, int count, IntFunction<Block> module) {
      return new Tier(
          Shape.MODULES,
          title,
          IntStream.range(0, count).mapToObj(module).collect(toImmutableList()));
    }
  }

  /**
   * A device, by the name of its scope.
   *
   * @param units if empty, each part in the scope is one
   */
  public record Block(String name, String caption, ImmutableList<Unit> units) {
    public static Block of(String name, String caption) {
      return new Block(name, caption, ImmutableList.of());
    }

    /** Adds a unit that works in the given states of the block's own part; by default, all. */
    public Block unit(String label, String... states) {
      return with(new Unit(label, name, ImmutableList.copyOf(states)));
    }

    /** Adds a unit for a part inside the block. */
    public Block inner(String label, String part) {
      return with(new Unit(label, name + "." + part, ImmutableList.of()));
    }

    private Block with(Unit unit) {
      return new Block(
          name, caption, ImmutableList.<Unit>builder().addAll(units).add(unit).build());
    }
  }

  /** A box that is shaded by the time that a part spends in some states, or in any busy one. */
  public record Unit(String label, String part, ImmutableList<String> states) {}

  public static Diagram of(Tier... tiers) {
    return new Diagram(ImmutableList.copyOf(tiers));
  }
}
