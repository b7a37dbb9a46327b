package dbmsim.devices.conventional;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.math.IntMath;
import dbmsim.core.machine.Machine;
import dbmsim.core.param.ParameterException;
import dbmsim.core.plan.Key;
import dbmsim.core.plan.Step;
import dbmsim.core.relation.RecordSink;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.PageWriter;
import dbmsim.devices.conventional.computer.Procedure;
import dbmsim.devices.conventional.computer.Processor;
import dbmsim.devices.conventional.computer.WorkspaceParameters;
import dbmsim.devices.conventional.methods.FilterParameters;
import dbmsim.devices.conventional.methods.FoldOperation;
import dbmsim.devices.conventional.methods.JoinOperation;
import dbmsim.devices.conventional.methods.OperandFile;
import dbmsim.devices.conventional.methods.OperandFiles;
import dbmsim.devices.conventional.methods.Operation;
import dbmsim.devices.conventional.methods.PartitionHash;
import dbmsim.devices.conventional.methods.Scan;
import dbmsim.devices.parts.disk.DiskFile;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The conventional computer of Bratbergsengen, 1984. Operators run one after another, from files on
 * the disk to a file on the disk. Selections and changes of layout are done on the way: as a stored
 * relation is read, or as an operator's result is written.
 */
final class Conventional implements Machine {
  private static final Key NO_KEY = new Key(ImmutableList.of(), true);

  private final ConventionalDesign design;
  private final Computer computer;
  private final Processor processor;
  private final Schema schema;
  private final Formulas formulas;
  private final Map<Relation, DiskFile> stored = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final DiskFile result;
  private int operators;
  private int started;
  private long startedAt;
  private double expectedCycles = 1;

  /** Stores the relations, and gives the processor the whole program. */
  Conventional(ConventionalDesign design, Computer computer, Step plan) {
    this.design = design;
    this.computer = computer;
    processor = computer.processor();
    schema = plan.schema();
    formulas = new Formulas(design);
    // Writing behind swaps a full buffer with this spare one.
    byte[] spare = computer.workspace().take(design.doubleBuffering() ? 1 : 0);
    OperandFile root = compile(plan, NO_KEY);
    result = stored.containsValue(root.file()) ? copy(root) : root.file();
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
    Step base = step.origin();
    ImmutableList<Step.Streaming> onTheWay = step.onTheWay();
    if (base instanceof Step.Scan scan) {
      DiskFile file =
          stored.computeIfAbsent(
              scan.relation(),
              rows -> DiskFile.store(computer.disk(), computer.disk().pageBytes(), rows, 0, 1));
      return new OperandFile(file, onTheWay, key);
    }
    PageWriter writer = new PageWriter(computer, step.schema().width());
    RecordSink out = OperandFile.through(onTheWay, processor, writer);
    if (base instanceof Step.Join join) {
      OperandFiles operands = new OperandFiles(compile(join.source()), compile(join.target()));
      queue("join", new JoinOperation(computer, join, out), operands);
    } else {
      Step.Fold fold = (Step.Fold) base;
      requireRoom(fold.rule().stateBytes());
      OperandFile source = compile(fold.source());
      OperandFile target =
          fold.target()
              .map(this::compile)
              .orElseGet(() -> source.in(computer.disk().newFile(source.width())));
      queue(
          fold.operator(),
          new FoldOperation(computer, fold.rule(), out),
          new OperandFiles(source, target));
    }
    processor.call(Procedure.once(writer::close));
    return new OperandFile(writer.file(), ImmutableList.of(), key);
  }

  private OperandFile compile(Step.Operand operand) {
    requireRoom(operand.step().schema().width());
    return compile(operand.step(), operand.key());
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

  /** A query without a join or a fold is one scan. */
  private DiskFile copy(OperandFile input) {
    PageWriter writer = new PageWriter(computer, input.width());
    operators++;
    processor.call(
        Procedure.once(
            () -> begin(formulas.transfer((double) input.records() * input.file().width()))),
        new Scan(computer, input, writer),
        Procedure.once(writer::close));
    return writer.file();
  }

  private void queue(String name, Operation operation, OperandFiles operands) {
    operators++;
    processor.call(Procedure.once(() -> run(name, operation, operands)));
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
    Optional<FilterParameters> filters =
        Optional.of(design.filter()).filter(any -> method == Algorithm.PARTITION_HASH_FILTER);
    processor.call(
        switch (method) {
          case NESTED_LOOP -> operation.nestedLoop(operands);
          case SORT_MERGE -> operation.sortMerge(operands);
          default ->
              new PartitionHash(computer, operation, design.fillFactor(), filters).solve(operands);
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
    Relation rows = new Relation(schema);
    result.forEach(rows::add);
    return rows;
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
}
