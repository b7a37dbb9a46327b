package dbmsim.devices.himod.costed;

import static com.google.common.truth.Truth.assertThat;

import dbmsim.core.plan.Key;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.devices.Bench;
import dbmsim.devices.parts.m68k.Bus;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MergeTest {
  private final Bench bench = new Bench();

  private Relation merge(Relation source, Relation target, boolean screening) {
    Bus bus = bench.bus(0, true);
    CostedProcessor host = new CostedProcessor(bench.scope("host"), bus);
    Accounts accounts = Accounts.declare(bench.scope("host"), host);
    Schema both =
        Schema.builder()
            .add("s", source.schema().column(0))
            .add("t", target.schema().column(0))
            .build();
    Operands operands =
        new Operands(
            TupleList.load(source, bus.memory()),
            new Key(source.schema().columns(), false),
            TupleList.load(target, bus.memory()),
            new Key(target.schema().columns(), false),
            false,
            Optional.empty());
    ListBuilder output = new ListBuilder(both, bus.memory());
    List<TupleList> result = new ArrayList<>();
    Routine finish =
        cpu -> {
          result.add(output.finish(cpu));
          return Routine.HALT;
        };
    host.start(
        new Merge(operands, screening, accounts, output)
            .handle(operands.source().head(), operands.target().head(), finish));
    bench.run();
    return result.get(0).unload(bus.memory());
  }

  @Test
  void screensAndConcatenates() {
    Relation result = merge(Bench.keys("abcde"), Bench.keys("abcdx", "abcde"), true);
    assertThat(result.size()).isEqualTo(1);
    assertThat(result.row(0)).containsExactly("abcde", "abcde");
    // First words 6 + 6 + 4 + 2 + 4. The false pair's second 6 + 6 + 6 and next target 5 + 2 + 6;
    // the true pair's second 6 + 6 + 4.
    assertThat(bench.time("host")).containsEntry("screening", 22L + 18 + 13 + 22 + 16);
    // Link 3 + 4 + 2, two LEAs and four words 8 + 24, ends of lists 11 + 2 + 11, finish 3 + 5.
    assertThat(bench.time("host")).containsEntry("merging", 9L + 32 + 24 + 8);
    assertThat(bench.count("host.false_matches")).isEqualTo(1);
  }

  @Test
  void withoutScreeningEveryPairIsMerged() {
    assertThat(merge(Bench.keys("a", "b"), Bench.keys("c", "d", "e"), false).size()).isEqualTo(6);
  }
}
