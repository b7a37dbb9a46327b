package dbmsim.configs.inspect.verilog;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.math.LongMath;
import dbmsim.configs.run.Execution;
import dbmsim.core.model.Part;
import dbmsim.core.plan.Side;
import dbmsim.devices.grace.control.Operator;
import dbmsim.devices.grace.processing.ProcessingModule;
import dbmsim.devices.grace.processing.SorterListener;
import dbmsim.devices.grace.processing.SortingProcessor;
import dbmsim.devices.parts.bank.Tuple;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The sorter of the first of GRACE's processing modules to sort a bucket. A record is its key, its
 * side, and a tag that numbers it within the bucket. Setting up for a bucket takes a step.
 */
final class SorterCircuit implements Circuit {
  private static final long SLICE = 1 << 16;

  private final int stages;
  private @Nullable Recorder chosen;
  private long steps;
  private int keyBytes = 1;

  SorterCircuit(SortingProcessor processor) {
    stages = processor.sorter().stages();
  }

  @Override
  public String top() {
    return "pipeline_sorter";
  }

  @Override
  public String clocks() {
    return "steps";
  }

  @Override
  public ImmutableList<String> modules() {
    return ImmutableList.of("merge_stage", "run_queue");
  }

  @Override
  public long record(Execution execution, long limit, Vectors vectors) {
    for (Part part : execution.simulation().parts()) {
      if (part instanceof ProcessingModule module) {
        module.listen(new Recorder(limit, vectors));
      }
    }
    while (!execution.isOver() && steps < limit) {
      execution.advanceTo(LongMath.saturatedAdd(execution.simulation().kernel().nextDue(), SLICE));
    }
    vectors.end(steps);
    return steps;
  }

  @Override
  public ImmutableMap<String, Long> parameters() {
    return ImmutableMap.of(
        "STAGES", (long) stages, "KEY_BYTES", (long) keyBytes, "TAG_BITS", (long) stages);
  }

  private final class Recorder implements SorterListener {
    private final long limit;
    private final Vectors vectors;
    private final IdentityHashMap<Tuple, Integer> tags = new IdentityHashMap<>();

    Recorder(long limit, Vectors vectors) {
      this.limit = limit;
      this.vectors = vectors;
    }

    @Override
    public void begin(int count, Operator operator) {
      if (chosen == null && count > 0) {
        chosen = this;
      }
      if (isRecording()) {
        tags.clear();
        // A fold needs the target's tuples of a key first, and a join the source's.
        vectors.add(steps++, "start", count, operator.rule().isPresent() ? 1 : 0);
      }
    }

    @Override
    public void step(@Nullable Tuple in, @Nullable Tuple out) {
      if (!isRecording()) {
        return;
      }
      if (in != null) {
        tags.put(in, tags.size());
        keyBytes = Math.max(keyBytes, in.key().length);
        write("in", in);
      }
      if (out != null) {
        write("out", out);
      }
      steps++;
    }

    private boolean isRecording() {
      return equals(chosen) && steps < limit;
    }

    private void write(String port, Tuple tuple) {
      vectors.add(steps, port + "_key", tuple.key().length, HexFormat.of().formatHex(tuple.key()));
      vectors.add(
          steps,
          port + "_tag",
          tuple.side() == Side.SOURCE ? 0 : 1,
          requireNonNull(tags.get(tuple)));
    }
  }
}
