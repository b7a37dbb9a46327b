package dbmsim.devices.conventional;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.math.IntMath;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Machine;
import dbmsim.core.machine.StepTally;
import dbmsim.core.param.ParameterException;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.RecordSink;
import dbmsim.core.relation.Relation;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.PageWriter;
import dbmsim.devices.conventional.computer.Procedure;
import dbmsim.devices.conventional.computer.Processor;
import dbmsim.devices.conventional.computer.ResultMemory;
import dbmsim.devices.conventional.computer.WorkspaceParameters;
import dbmsim.devices.conventional.methods.FilterParameters;
import dbmsim.devices.conventional.methods.FoldOperation;
import dbmsim.devices.conventional.methods.JoinOperation;
import dbmsim.devices.conventional.methods.OnTheWay;
import dbmsim.devices.conventional.methods.OperandFile;
import dbmsim.devices.conventional.methods.OperandFiles;
import dbmsim.devices.conventional.methods.Operation;
import dbmsim.devices.conventional.methods.OrderBy;
import dbmsim.devices.conventional.methods.PartitionHash;
import dbmsim.devices.conventional.methods.Scan;
import dbmsim.devices.conventional.methods.SortMerge;
import dbmsim.devices.parts.disk.DiskFile;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The conventional computer of Bratbergsengen, 1984. Operators run one after another, from files on
 * the disks to a file on the disks, or the last of them to memory. Selections and changes of layout
 * are done on the way: as a stored relation is read, or as an operator's result is written.
 */
final class Conventional implements Machine {
  private final ConventionalDesign design;
  private final Computer computer;
  private final Processor processor;
  private final Formulas formulas;
  private final Map<Relation, DiskFile> stored = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final Supplier<Relation> result;
  private int operators;
  private int started;
  private long startedAt;
  private double expectedCycles = 1;

  /** Stores the relations, and gives the processor the whole program. */
  Conventional(ConventionalDesign design, Computer computer, Step plan) {
    this.design = design;
    this.computer = computer;
    processor = computer.processor();
    formulas = new Formulas(design);
    // Writing behind swaps a full buffer with one of these.
    byte[] spare =
        computer.workspace().take((long) computer.spareBuffers() * computer.disk().pageBytes());
    if (design.resultEnds() == Design.Place.MEMORY) {
      ResultMemory memory = new ResultMemory(computer, design.resultMemory(), plan.schema());
      produce(plan, Key.NONE, memory);
      result = memory::rows;
    } else {
      DiskFile file = write(plan, Key.NONE);
      result =
          () -> {
            Relation rows = new Relation(plan.schema());
            file.forEach(rows::add);
            return rows;
          };
    }
    processor.call(
        Procedure.once(
            () -> {
              computer.workspace().release(spare);
              checkState(computer.workspace().taken() == 0, "a routine has kept its pages");
            }));
    processor.wakeAfter(0);
  }

  /** Queues the operators of a step, and gives the operand that they will have made. */
  private OperandFile compile(Step step, Key key) {
    if (step.origin() instanceof Step.Scan scan) {
      computer.steps().of(scan).reached(scan.relation().size());
      DiskFile file = stored.computeIfAbsent(scan.relation(), computer.disk()::store);
      return new OperandFile(file, step.onTheWay(), key);
    }
    return new OperandFile(write(step, key), ImmutableList.of(), key);
  }

  private OperandFile compile(Step.Operand operand) {
    requireRoom(operand.step().schema().width());
    return compile(operand.step(), operand.key());
  }

  private DiskFile write(Step step, Key key) {
    PageWriter writer = new PageWriter(computer, step.schema().width());
    produce(step, key, writer);
    processor.call(Procedure.once(writer::close));
    return writer.file();
  }

  /** Queues the operators that give a step's records to {@code sink}. */
  private void produce(Step step, Key key, RecordSink sink) {
    List<Procedure> last = new ArrayList<>();
    prepare(step, key, sink, ImmutableList.of(), last);
    last.forEach(processor::call);
  }

  /**
   * Queues the operators that make a step's operands, and adds to {@code last} those that give to
   * the sink. They must wait, since the sink takes a buffer with its first record.
   *
   * @param key the key of the operand that the records will be
   * @param above the steps that the records pass within the sink
   */
  private void prepare(
      Step step, Key key, RecordSink sink, List<Step> above, List<Procedure> last) {
    Step base = step.origin();
    List<Step> carried = new ArrayList<>(above);
    carried.addAll(step.onTheWay());
    carried.add(base);
    if (base instanceof Step.Scan) {
      addTimed(last, carried, copy(compile(step, Key.NONE), sink));
      return;
    }
    RecordSink out =
        OnTheWay.counting(
            base, computer, OnTheWay.through(step.onTheWay(), key, "makes it", computer, sink));
    if (base instanceof Step.Concat) {
      base.inputs().forEach(input -> prepare(input, Key.NONE, out, carried, last));
      return;
    }
    for (Step input : base.inputs()) {
      if (input.origin() instanceof Step.Scan) {
        carried.add(input.origin());
        carried.addAll(input.onTheWay());
      }
    }
    addTimed(last, carried, operator(base, out));
  }

  private void addTimed(List<Procedure> procedures, List<Step> steps, Procedure operator) {
    operators++;
    Procedure stamp =
        Procedure.once(
            () -> steps.forEach(step -> computer.steps().of(step).workedAt(processor.now())));
    Collections.addAll(procedures, stamp, operator, stamp);
  }

  private Procedure operator(Step step, RecordSink out) {
    if (step instanceof Step.Join join) {
      OperandFiles operands = new OperandFiles(compile(join.source()), compile(join.target()));
      return Procedure.once(
          () -> run(join.operator(), new JoinOperation(computer, join, out), operands));
    } else if (step instanceof Step.Sort sort) {
      OperandFile input = compile(new Step.Operand(sort.from(), Key.NONE));
      return Procedure.once(
          () -> {
            begin(Estimate.ofSort(formulas, input));
            processor.call(OrderBy.of(computer, sort, input, out));
          });
    }
    Step.Fold fold = (Step.Fold) step;
    requireRoom(fold.rule().stateBytes());
    OperandFile source = compile(fold.source());
    OperandFile target =
        fold.target()
            .map(this::compile)
            .orElseGet(() -> source.in(computer.disk().newFile(source.width())));
    FoldOperation operation = new FoldOperation(computer, fold.rule(), out);
    return Procedure.once(() -> run(fold.operator(), operation, new OperandFiles(source, target)));
  }

  private void requireRoom(int width) {
    WorkspaceParameters workspace = design.workspace();
    ParameterException.require(
        computer.capacityBesideBuffer(width) > 0,
        "workspace.pages",
        String.format(
            Locale.ROOT,
            "a record of %,d bytes needs a workspace of at least %,d pages of %s. Raise this or"
                + " workspace.page_size.",
            width,
            IntMath.divide(width, workspace.pageBytes(), RoundingMode.CEILING) + 1,
            workspace.pageSize().text()));
  }

  /** Gives a stored relation as a result, or as one side of a concatenation. */
  private Procedure copy(OperandFile input, RecordSink sink) {
    return Procedure.once(
        () -> {
          begin(formulas.transfer((double) input.records() * input.file().width()));
          processor.call(new Scan(computer, input, sink));
        });
  }

  private void run(String name, Operation operation, OperandFiles operands) {
    Estimate estimate = Estimate.of(formulas, operation, operands);
    boolean auto = design.algorithm() == Algorithm.AUTO;
    Algorithm method = auto ? estimate.best() : design.algorithm();
    begin(requireNonNull(estimate.seconds().get(method)));
    if (operation instanceof FoldOperation fold && fold.rule().givesRowWhenEmpty()) {
      fold.foldAll(operands);
      return;
    }
    if (operation.givesNothing(operands)) {
      operands.discard();
      return;
    }
    if (operation instanceof JoinOperation && operands.source().key().fields().isEmpty()) {
      processor.call(operation.nestedLoop(operands)); // There is no key to sort or split by.
      return;
    }
    if (auto) {
      notes.add(
          String.format(
              Locale.ROOT,
              "Operator %d (%s) ran by %s: %s.",
              started,
              name,
              method.text(),
              estimate.reason()));
    }
    boolean filtered =
        method == Algorithm.SORT_MERGE
            ? design.sortFilters()
            : method == Algorithm.PARTITION_HASH_FILTER;
    Optional<FilterParameters> filters = Optional.of(design.filter()).filter(any -> filtered);
    boolean large = design.largePartitions() && operation instanceof JoinOperation;
    processor.call(
        switch (method) {
          case NESTED_LOOP -> operation.nestedLoop(operands);
          case SORT_MERGE -> new SortMerge(computer, operation, filters).solve(operands);
          default ->
              new PartitionHash(computer, operation, design.fillFactor(), large, filters)
                  .solve(operands);
        });
  }

  private void begin(double expectedSeconds) {
    computer.tally().operator().set(++started);
    startedAt = processor.now();
    expectedCycles = 1 + expectedSeconds * design.clock().base().toDouble();
  }

  @Override
  public boolean finished() {
    return processor.finished();
  }

  @Override
  public Relation result() {
    return result.get();
  }

  @Override
  public long loadCycles() {
    return 0;
  }

  @Override
  public double progress() {
    double share = Math.min(1, (processor.now() - startedAt) / expectedCycles);
    return finished() ? 1 : Math.max(0, started - 1 + share) / operators;
  }

  @Override
  public ImmutableList<String> notes() {
    return ImmutableList.copyOf(notes);
  }

  @Override
  public ImmutableList<StepTally> tallies() {
    return computer.steps().all();
  }
}
