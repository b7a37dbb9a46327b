package dbmsim.devices.himod;

import dbmsim.core.machine.Cost;
import dbmsim.core.machine.Diagram;
import dbmsim.core.param.Param;
import dbmsim.core.param.ParameterException;
import dbmsim.core.param.Section;
import dbmsim.core.param.TextFile;
import dbmsim.core.unit.Delay;
import dbmsim.devices.parts.dbcp.Chip;
import dbmsim.devices.parts.dbcp.IntegerKeys;
import dbmsim.devices.parts.dbcp.Refinements;
import dbmsim.devices.parts.dbcp.filter.AssociativeParameters;
import dbmsim.devices.parts.dbcp.microcode.Microinstruction;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.hash.HashMethod;
import java.util.Optional;

/** The back-end, which filters. */
public record BackendParameters(
    @Param(
            value = "hardware",
            doc = "What filters the tuples. With none, the host does it by host.algorithm.",
            basis = "Shin and Meltzer, HIMOD, section IV.C.")
        Type type,
    @Param(
            value = "1",
            min = "1",
            max = "7",
            unit = "back-ends",
            doc = "How many back-ends there are. Several share out the first-level buckets.",
            basis =
                "Shin and Meltzer, HIMOD, section IV, have one. The interface can address seven.",
            when = "type is not none")
        int count,
    @Param(
            value = "false",
            doc = "Whether two back-ends hash the source and the target at the same time.",
            basis = "Shin, 1996, section 3.",
            when = "count is not 1")
        boolean parallelHashing,
    @Param(
            value = "5",
            min = "1",
            max = "16",
            unit = "levels",
            doc = "The depth of the stack. Each level has a coder, a SAT and a HAC.",
            basis = "Shin and Meltzer, HIMOD, section II.D.",
            when = "type is not none or host.algorithm is shin")
        int levels,
    @Param(
            value = "256",
            min = "2",
            max = "16384",
            unit = "buckets",
            doc = "The buckets in each hash table, a power of two.",
            basis = "Shin and Meltzer, HIMOD, section II.D.",
            when = "type is not none or host.algorithm is shin")
        int buckets,
    @Param(
            value = "1",
            min = "1",
            max = "16",
            unit = "functions",
            doc =
                "The hash functions that SOFT in software applies at each reading to see if keys"
                    + " are identical. Hardware always applies all.",
            basis = "Shin and Meltzer, HIMOD, section II.D, offer one or five.",
            when = {"type is software or host.algorithm is shin", "levels is not 1"})
        int hashings,
    @Param(
            value = "false",
            doc =
                "Whether target tuples are also sieved through the source's bit arrays, as in"
                    + " CAFS.",
            basis = "Shin and Meltzer, HIMOD, section IV.C.3: only the earlier design has it.",
            when = "type is hardware")
        boolean bitArrayFilter,
    @Param(
            value = "false",
            doc =
                "Whether each coder has another function at each level, so that the bit-array"
                    + " filter can use all coders at every level.",
            basis = "Shin and Meltzer, HIMOD, section IV.C.3, propose it for that filter.",
            when = {"type is hardware", "levels is not 1"})
        boolean dynamicCoders,
    @Param(
            value = "false",
            doc = "Whether a HAC finds the next wanted pair of buckets before it is pushed.",
            basis = "Shin and Meltzer, HIMOD, section IV.C.3. Without, it does so after the pop.",
            when = {"type is hardware", "levels is not 1"})
        boolean lookAhead,
    @Param(
            value = "16",
            min = "1",
            max = "65536",
            unit = "groups",
            doc = "The groups that can wait for the host before the back-end stalls.",
            basis = "Assumed: a small FIFO on the chip.",
            when = "type is not none")
        int queueDepth,
    Form integerKeys,
    Delay conversionTime,
    @Param(
            value = "none",
            doc = "A microprogram to use in place of the bundled one.",
            when = "type is hardware")
        Optional<TextFile> microcode,
    @Section(value = "The hash coders.", type = "mapping", when = "type is hardware")
        HashMethod coder,
    @Section(
            value = "An associative memory, which finds a key's group in one search.",
            when = "type is hardware")
        AssociativeParameters associative)
    implements IntegerKeys {

  /** The kinds of back-end. */
  public enum Type {
    HARDWARE,
    SOFTWARE,
    NONE
  }

  /** One back-end. */
  public Cost cost() {
    return switch (type) {
      case HARDWARE -> chip().cost(microprogram());
      case SOFTWARE -> Cost.PROCESSOR.plus(Chip.queueCost(queueDepth));
      case NONE -> Cost.NONE;
    };
  }

  Chip chip() {
    Refinements refinements =
        new Refinements(
            lookAhead,
            dynamicCoders,
            isAssociative() ? Optional.of(associative) : Optional.empty());
    return new Chip(
        levels,
        buckets,
        bitArrayFilter,
        queueDepth,
        integerKeys,
        conversionTime,
        coder,
        refinements);
  }

  /** The user's microprogram, or else the bundled one for this chip. */
  public Microprogram microprogram() {
    if (isAssociative() && microcode.isEmpty()) {
      return Microprogram.associative();
    }
    Microprogram program = Microprogram.of(microcode);
    Optional<Microinstruction> user = program.firstAssociative();
    if (user.isPresent() && !isAssociative()) {
      throw microcode
          .orElseThrow()
          .errorAt(
              user.get().line(), "this needs an associative memory; set backend.associative.words");
    }
    return program;
  }

  private boolean isAssociative() {
    return associative.words() > 0;
  }

  /** A back-end in a diagram. */
  public Diagram.Block block(String name) {
    Diagram.Block block = Diagram.Block.of(name, levels + " levels of " + buckets + " buckets");
    if (type == Type.SOFTWARE) {
      return block.unit("MC68030");
    }
    Diagram.Block chip =
        block
            .unit("whole")
            .unit("attribute extractor", "extracting")
            .inner(dynamicCoders ? "dynamic hash coders" : "hash coders", "coders")
            .unit("transmittal and retrieval", "linking")
            .unit("SATs and HACs", "searching")
            .unit("sequencer", "sequencing");
    return isAssociative() ? chip.inner("associative memory", "associative") : chip;
  }

  public BackendParameters {
    ParameterException.require(
        count > 1 || !parallelHashing, "parallel_hashing", "needs a backend.count of 2 or more");
    ParameterException.require(
        type != Type.NONE || count == 1, "count", "does not apply when backend.type is none");
    ParameterException.require(
        type == Type.HARDWARE || !bitArrayFilter,
        "bit_array_filter",
        "needs backend.type hardware");
    ParameterException.require(
        type == Type.HARDWARE || microcode.isEmpty(), "microcode", "needs backend.type hardware");
    Chip.requireAddressable(buckets, coder);
  }
}
