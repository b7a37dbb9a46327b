package dbmsim.devices.parts.dbcp;

import dbmsim.core.StalledException;
import dbmsim.core.model.Component;
import dbmsim.core.model.Counter;
import dbmsim.core.model.Figure;
import dbmsim.core.model.Scope;
import dbmsim.core.model.State;
import dbmsim.core.param.ParameterException;
import dbmsim.core.signal.Notation;
import dbmsim.core.signal.Signal;
import dbmsim.devices.parts.dbcp.filter.FilterUnit;
import dbmsim.devices.parts.dbcp.filter.JoinAttributeExtractor;
import dbmsim.devices.parts.dbcp.microcode.Control;
import dbmsim.devices.parts.dbcp.microcode.Microinstruction;
import dbmsim.devices.parts.dbcp.microcode.Microprogram;
import dbmsim.devices.parts.dbcp.microcode.Nanoword;
import dbmsim.devices.parts.dbcp.microcode.Nanoword.Access;
import dbmsim.devices.parts.m68k.Bus;
import dbmsim.devices.parts.m68k.BusError;
import dbmsim.devices.parts.m68k.Memory;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The database coprocessor (DBCP) and its two-level microsequencer (Shin and Meltzer, HIMOD,
 * section IV.C.2). It executes one microinstruction a cycle, or awaits what that instruction needs:
 * the coders' addresses, room in the queue, or a bus transfer.
 */
public final class Coprocessor extends Component implements Backend {
  private enum Phase {
    COMMAND,
    ISSUE,
    SCAN,
    REQUEST,
    TRANSFER,
    END
  }

  private final Microprogram program;
  private final Decoded[] rom;
  private final Bus bus;
  private final Bus.Master master;
  private final JoinAttributeExtractor extractor;
  private final FilterUnit filter;
  private final BusInterfaceUnit busInterface;
  private final Watchdog watchdog;
  private final DataPath dataPath;
  private final NextAddressLogic nextAddress;
  private final @Nullable FilterWatch watch;
  private final State extracting = busy("extracting", "reads keys");
  private final State hashing = busy("hashing", "hashes keys");
  private final State linking = busy("linking", "links tuples into buckets");
  private final State searching = busy("searching", "looks for wanted buckets");
  private final State sequencing = busy("sequencing", "tests, jumps and moves registers");
  private final State busWait = waiting("bus_wait", "the bus");
  private final State queueWait = waiting("queue_wait", "the host to fetch a group");
  private final State matching;
  private final Signal upcSignal;
  private final Counter instructions;

  private Phase phase = Phase.COMMAND;
  private Phase afterInstruction = Phase.ISSUE;
  private Decoded current;
  private int address;
  private int wordToWrite;
  private int wordsLeft;
  private int stepsToScan;
  private long scannedUntil;
  private boolean firstWord;

  /** Builds coprocessor {@code id}. It is a master on {@code bus} and answers on the host's. */
  public Coprocessor(Scope scope, int id, Chip chip, Microprogram program, Bus bus, Bus hosts) {
    super(scope);
    this.bus = bus;
    master = bus.master(scope.path());
    this.program = program;
    matching =
        chip.refinements().associativeMemory().isPresent()
            ? busy("matching", "works with the associative memory")
            : sequencing;
    rom =
        IntStream.range(0, program.microRom().size())
            .mapToObj(upc -> Decoded.of(program, upc, this::stateOf))
            .toArray(Decoded[]::new);
    current = rom[0];
    Notation listing =
        Notation.named(
            Stream.concat(
                    program.microRom().stream().map(Microinstruction::listing), Stream.of("idle"))
                .toList());
    upcSignal =
        scope.signal(
            "upc",
            Scope.bitsFor(rom.length),
            listing,
            "The address of the current microinstruction.");
    upcSignal.set(rom.length);
    scope.figure(
        Figure.Kind.COPROCESSOR,
        chip.buckets(),
        program.microRom().stream().map(Microinstruction::listing).toList());
    instructions =
        scope.counter("microinstructions", "instructions", "Microinstructions executed.");
    extractor =
        new JoinAttributeExtractor(
            chip.integerKeys() == IntegerKeys.Form.BINARY,
            chip.conversionTime().cycles(scope.clock()));
    filter =
        new FilterUnit(
            scope,
            chip.coder().build(chip.functions(), chip.buckets()),
            chip.levels(),
            chip.buckets(),
            chip.bitArrayFilter());
    busInterface =
        new BusInterfaceUnit(
            scope,
            id,
            chip.queueDepth(),
            Optional.of(extractor),
            () -> wakeAfter(Bus.COPROCESSOR_CLOCKS));
    watchdog = new Watchdog(chip.levels(), chip.buckets());
    dataPath =
        new DataPath(
            scope, filter, extractor, busInterface, watchdog, chip.refinements(), bus.memory());
    nextAddress = new NextAddressLogic(rom.length);
    watch = FilterWatch.of(name(), filter, dataPath, bus.memory());
    govern(chip);
    hosts.attach(busInterface);
  }

  private void govern(Chip chip) {
    hashing.governedBySection(chip.coder());
    chip.refinements().associativeMemory().ifPresent(matching::governedBySection);
    if (chip.integerKeys() == IntegerKeys.Form.DIGITS) {
      extracting.governedBy(chip.conversionTime());
    }
    searching.governedBy("backend.buckets", "hafs.buckets");
    states().forEach(state -> state.governedBy("backend.count", "hafs.count", "clock"));
  }

  public FilterUnit filter() {
    return filter;
  }

  @Override
  public int entry(String label) {
    Integer start = program.labels().get(label);
    if (start == null) {
      throw new ParameterException(
          "backend.microcode",
          program.name() + " has no label '" + label + "', at which this query must start it");
    }
    return start;
  }

  @Override
  public BusInterfaceUnit busInterface() {
    return busInterface;
  }

  @Override
  public int tableBytes() {
    return TransmittalAndRetrieval.heads(filter.levels(), filter.buckets()) * Memory.WORD;
  }

  @Override
  public double shareDone() {
    return phase == Phase.COMMAND ? 0 : dataPath.shareDone();
  }

  @Override
  protected void fire() {
    try {
      boolean goOn = true;
      while (goOn) {
        goOn =
            switch (phase) {
              case COMMAND -> takeCommand();
              case ISSUE -> issue();
              case SCAN -> scan();
              case REQUEST -> request();
              case TRANSFER -> transfer();
              case END -> end();
            };
      }
    } catch (MicrocodeFault | BusError e) {
      Microinstruction at = current.micro();
      throw new StalledException(
          program.name()
              + ":"
              + at.line()
              + ": "
              + name()
              + " stopped at cycle "
              + kernel.now()
              + " in '"
              + at.listing()
              + "': "
              + e.getMessage());
    }
  }

  private boolean takeCommand() {
    Job job = busInterface.job();
    if (job == null) {
      upcSignal.set(rom.length);
      sleep(idle);
      return false;
    }
    dataPath.begin(job);
    nextAddress.begin(job.entry());
    phase = Phase.ISSUE;
    return true;
  }

  private boolean issue() {
    if (dataPath.looksAhead()) {
      watchHac();
      watchdog.instructions(1);
      return runOn(searching, 1);
    }
    current = rom[nextAddress.upc()];
    upcSignal.set(nextAddress.upc());
    Nanoword nano = current.nano();
    if (current.needsCoders() && filter.readyAt() > kernel.now()) {
      return runOn(hashing, filter.readyAt() - kernel.now());
    }
    if (current.associates() && dataPath.associative().readyAt() > kernel.now()) {
      return runOn(matching, dataPath.associative().readyAt() - kernel.now());
    }
    if (current.scans()) {
      stepsToScan = filter.stepsToWanted();
      phase = Phase.SCAN;
      return true;
    }
    if (current.sends() && !busInterface.hasRoomFor(this)) {
      sleep(queueWait);
      return false;
    }
    return execute(nano);
  }

  private boolean execute(Nanoword nano) {
    instructions.increment();
    watchdog.instructions(1);
    boolean flag = dataPath.test(current.micro().flag());
    if (watch != null) {
      watch.executing(nano, current.micro().flag(), flag);
    }
    boolean usesBus = nano.access() != Access.NONE && prepareAccess(nano);
    dataPath.clock(nano);
    watchHac();
    if (nano.access() == Access.READ && !usesBus) {
      dataPath.set(nano.data(), Memory.NIL);
    }
    afterInstruction = nextAddress.advance(current.micro(), flag) ? Phase.ISSUE : Phase.END;
    phase = afterInstruction;
    return usesBus ? request() : runOn(current.state(), 1);
  }

  /**
   * Repeats "seek; if searching goto here" for as long as it would jump, which the SAT tells in
   * advance. A third of all microinstructions are this one.
   */
  private boolean scan() {
    while (stepsToScan > 0 || kernel.now() < scannedUntil) {
      if (kernel.now() >= scannedUntil) {
        // Steps that nobody can see are taken together.
        int steps = (int) Math.max(1, Math.min(stepsToScan, unseenSteps()));
        stepsToScan -= steps;
        scannedUntil = kernel.now() + steps;
        instructions.add(steps);
        watchdog.instructions(steps);
        filter.step(steps);
        watchHac();
      }
      if (!tickUntil(searching, scannedUntil)) {
        return false;
      }
    }
    return execute(current.nano());
  }

  private long unseenSteps() {
    long unseen = kernel.unwatchedUntil() - kernel.now() - 1;
    return watch == null ? Math.min(unseen, watchdog.patienceLeft()) : 0;
  }

  private void watchHac() {
    if (watch != null) {
      watch.stepped();
    }
  }

  /** Latches the address and data, and says whether the bus is needed. */
  private boolean prepareAccess(Nanoword nano) {
    if (nano.access() == Access.EXTRACT) {
      dataPath.openKey();
      return extractor.isHungry();
    }
    if (nano.access() == Access.READ && dataPath.readsEmptyBucket(nano)) {
      return false;
    }
    address = dataPath.address(nano);
    wordToWrite = dataPath.get(nano.data());
    return true;
  }

  private boolean request() {
    wordsLeft = 1;
    if (current.nano().access() == Access.EXTRACT) {
      address = extractor.beginBurst();
      wordsLeft = Math.min(extractor.wordsLeft(), bus.burstWords());
    }
    firstWord = true;
    phase = Phase.TRANSFER;
    long wait = master.request(bus.firstWordClocks() + (wordsLeft - 1L) * bus.nextWordClocks());
    return wait == 0 || runOn(busWait, wait);
  }

  private boolean transfer() {
    long clocks = firstWord ? bus.firstWordClocks() : bus.nextWordClocks();
    if (firstWord) {
      master.take();
      firstWord = false;
    }
    Access access = current.nano().access();
    if (access == Access.WRITE) {
      bus.memory().write(address, wordToWrite);
    }
    int word = bus.memory().read(address);
    bus.drive(address, word, access != Access.WRITE);
    address += Memory.WORD;
    if (access == Access.READ) {
      dataPath.set(current.nano().data(), word);
    } else if (access == Access.EXTRACT) {
      extractor.accept(word);
      clocks += extractor.takeConversionCycles();
    }
    if (--wordsLeft == 0) {
      phase = access == Access.EXTRACT && extractor.isHungry() ? Phase.REQUEST : afterInstruction;
    }
    return runOn(current.state(), clocks);
  }

  private boolean end() {
    if (watch != null) {
      watch.ending(busInterface.job());
    }
    busInterface.endJob();

    phase = Phase.COMMAND;
    return true;
  }

  private State stateOf(Nanoword nano, boolean associates) {
    if (nano.access() != Access.NONE) {
      return nano.access() == Access.EXTRACT ? extracting : linking;
    } else if (associates) {
      return matching;
    } else if (nano.raises(Control.HASH)) {
      return hashing;
    }
    return nano.raises(Control.SEEK) ? searching : sequencing;
  }
}
