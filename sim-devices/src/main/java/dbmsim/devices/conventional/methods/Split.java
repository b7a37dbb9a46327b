package dbmsim.devices.conventional.methods;

import dbmsim.core.plan.Side;
import dbmsim.core.relation.RecordSink;
import dbmsim.devices.conventional.computer.Computer;
import dbmsim.devices.conventional.computer.PageWriter;
import dbmsim.devices.conventional.computer.Procedure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One stage of partition hash: reads both operands, and writes each record to the work file of the
 * branch that its key hashes to.
 *
 * <p>With bit filters (Bratbergsengen, 1984, section 5 and figure 3), the keys of the operand that
 * is read first are marked in a filter. A record of the second whose key is not marked can have no
 * partner, and is dropped before it costs a write. The keys that remain are marked in another
 * filter, which thins the first operand at the next stage.
 */
final class Split {
  /** A stage needs hash functions that no earlier stage used: one for each of up to 8 filters. */
  private static final int FUNCTIONS_A_STAGE = 8;

  private final PartitionHash method;
  private final Computer computer;
  private final Partition whole;
  private final int stage;
  private final int function;
  private final SplitPattern pattern;
  private final int passes;
  private final List<Branch> branches = new ArrayList<>();
  private final Side first;
  private final Optional<KeyFilter> ofFirst;
  private final Optional<KeyFilter> ofSecond;

  Split(PartitionHash method, Partition whole, PartitionPlan plan) {
    this.method = method;
    this.whole = whole;
    computer = method.computer();
    pattern = new SplitPattern(computer.ways(), plan.leaves());
    passes = plan.passes();
    stage = whole.stage() + 1;
    function = stage * FUNCTIONS_A_STAGE;
    for (int i = 0; i < pattern.branches(); i++) {
      branches.add(new Branch(computer, whole.operands()));
    }
    first = method.operation().filtersFirst(whole.operands());
    ofFirst = filterOf(first);
    ofSecond = pattern.leavesOf(0) > 1 ? filterOf(OperandFiles.other(first)) : Optional.empty();
  }

  void start() {
    computer.tally().partitions().add(branches.size());
    computer.tally().splitStages().raiseTo(stage);
    computer.tally().stage().set(stage);
    scan(first, Optional.empty(), ofFirst);
    scan(OperandFiles.other(first), ofFirst, ofSecond);
    computer.processor().call(Procedure.once(this::descend));
  }

  private Optional<KeyFilter> filterOf(Side side) {
    return KeyFilter.of(method.operation(), whole.operands(), side, method.filters(), function);
  }

  private void scan(Side side, Optional<KeyFilter> tested, Optional<KeyFilter> set) {
    OperandFile input = whole.operands().get(side);
    KeyText key = new KeyText(input.key(), computer);
    // A filter of this stage is less dense than the inherited one, and takes its place.
    Optional<KeyFilter> inherited =
        whole.filter().filter(filter -> tested.isEmpty() && filter.side() != side);
    RecordSink route =
        (bytes, record) -> {
          key.load(bytes, record);
          if (inherited.isPresent() && !inherited.get().passes(key)) {
            computer.tally().filtered().increment();
            key.tellFiltered();
            return;
          }
          long hash = key.hash(function);
          computer.processor().hashed();
          if (tested.isPresent() && !tested.get().passes(key, hash)) {
            computer.tally().filtered().increment();
            key.tellFiltered();
            return;
          }
          set.ifPresent(filter -> filter.add(key, hash));
          if (key.followed() != null) {
            key.followed()
                .tell(
                    "hashes it to partition %s of %s, in split stage %s"
                        .formatted(pattern.branchOf(hash), branches.size(), stage));
          }
          branches.get(pattern.branchOf(hash)).add(side, hash, bytes, record);
        };
    computer
        .processor()
        .call(
            new Scan(computer, input, route),
            Procedure.once(() -> branches.forEach(branch -> branch.writer(side).close())));
  }

  private void descend() {
    OperandFiles operands = whole.operands();
    operands.discard();
    computer.tally().stage().set(0);
    for (int i = 0; i < branches.size(); i++) {
      Branch branch = branches.get(i);
      OperandFiles part =
          new OperandFiles(
              operands.source().in(branch.sources.file()),
              operands.target().in(branch.targets.file()));
      computer
          .processor()
          .call(
              method.solve(
                  new Partition(
                      part,
                      stage,
                      pattern.leavesOf(i) == 1 ? passes : 0,
                      !branch.mixed,
                      ofSecond)));
    }
  }

  /** The files of one partition, and whether more than one hash has come its way. */
  private static final class Branch {
    private final PageWriter sources;
    private final PageWriter targets;
    private boolean started;
    private boolean mixed;
    private long lastHash;

    Branch(Computer computer, OperandFiles operands) {
      sources = new PageWriter(computer, operands.source().width());
      targets = new PageWriter(computer, operands.target().width());
    }

    PageWriter writer(Side side) {
      return side == Side.SOURCE ? sources : targets;
    }

    void add(Side side, long hash, byte[] bytes, int record) {
      mixed |= started && hash != lastHash;
      started = true;
      lastHash = hash;
      writer(side).accept(bytes, record);
    }
  }
}
