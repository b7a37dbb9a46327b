package dbmsim.devices.conventional.methods;

import static com.google.common.truth.Truth.assertThat;
import static dbmsim.devices.Bench.cycles;
import static dbmsim.devices.conventional.Algorithm.NESTED_LOOP;
import static dbmsim.devices.conventional.Algorithm.PARTITION_HASH;
import static dbmsim.devices.conventional.Algorithm.PARTITION_HASH_FILTER;
import static dbmsim.devices.conventional.Algorithm.SORT_MERGE;

import com.google.common.collect.ImmutableList;
import dbmsim.core.machine.Design;
import dbmsim.core.machine.Machine;
import dbmsim.core.plan.Planner;
import dbmsim.core.query.AggregateFunction;
import dbmsim.core.query.Computation;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.relation.Column;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.unit.Frequency;
import dbmsim.core.unit.Rate;
import dbmsim.core.unit.Size;
import dbmsim.core.unit.Unit;
import dbmsim.devices.Bench;
import dbmsim.devices.conventional.Algorithm;
import dbmsim.devices.conventional.ConventionalDesign;
import dbmsim.devices.conventional.computer.CostParameters;
import dbmsim.devices.conventional.computer.CostPreset;
import dbmsim.devices.conventional.computer.DiskParameters;
import dbmsim.devices.conventional.computer.WorkspaceParameters;
import dbmsim.devices.parts.disk.DiskGeometry;
import dbmsim.devices.parts.disk.DiskPreset;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Each method on a machine small enough to follow by hand. A record is one letter in 4 bytes, a
 * page holds two, and the workspace is two pages. That is room for four records, or for one group
 * beside a buffer. A result of a join fills a page.
 *
 * <p>Every case has one hash list or one key in its lists, so no count depends on the hash
 * function.
 */
class MethodsTest {
  private static final long PAGE = 1009;
  private static final long HASH = 101;
  private static final long COMPARE = 37;
  private static final long MOVE = 11;
  private static final long ENTER = 211;
  private static final ImmutableList<Integer> KEY = ImmutableList.of(0);

  private final Bench bench = new Bench();
  private boolean sortFilters;

  @Test
  void nestedLoopHoldsTheSmallerOperandThoughItComesSecond() {
    // x is read (1 page) and entered. The other four (2 pages) are each hashed and compared with
    // it. Each of the two results is a move and a page.
    assertThat(run(NESTED_LOOP, join("xyxz", "x"))).containsExactly("xx", "xx");
    assertPages(1 + 2, 2);
    assertHashesAndEntries(4, 1);
    assertComparisonsAndMoves(4, 2);
  }

  @Test
  void aNullKeyIsReadButNeverHashed() {
    // B is 2 pages, and only two of its three records get as far as the list.
    assertThat(run(NESTED_LOOP, join("x", "x x"))).containsExactly("xx", "xx");
    assertPages(1 + 2, 2);
    assertHashesAndEntries(2, 1);
    assertComparisonsAndMoves(2, 2);
  }

  @Test
  void groupsWithoutRoomWaitForALaterPass() {
    // A pass enters its first key. Every other record is hashed, compared and moved, to the group
    // or to the work file.
    //   pass 1 reads abacb (3 pages), handles 4 others, and writes bcb (2 pages)
    //   pass 2 reads bcb (2 pages), handles 2 others, and writes c (1 page)
    //   pass 3 reads c (1 page)
    // The result is 3 more moves and 2 pages.
    assertThat(run(NESTED_LOOP, new Query.Project(stored("abacb"), KEY)))
        .containsExactly("a", "b", "c");
    assertPages(3 + 2 + 1, 2 + 1 + 2);
    assertHashesAndEntries(4 + 2, 3);
    assertComparisonsAndMoves(4 + 2, 4 + 2 + 3);
    assertThat(bench.count("software.records_spilled")).isEqualTo(3 + 1);
  }

  @Test
  void aSourceWithoutAGroupIsKeptOnlyWhileTargetsWait() {
    // Pass 1 reads 1 + 2 pages and enters the target a. The other 4 records are hashed and
    // compared: the source a goes to its group, and the target b and sources bc to a page each.
    // Pass 2 reads those 2 pages and enters b. Of its 2 sources, b goes to its group and c is
    // dropped without a move, as no target is left. The result is 2 moves and a page.
    assertThat(run(NESTED_LOOP, new Query.Semijoin(stored("abc"), stored("ab"), KEY, KEY)))
        .containsExactly("a", "b");
    assertPages(3 + 2, 2 + 1);
    assertHashesAndEntries(4 + 2, 2);
    assertComparisonsAndMoves(4 + 2, 4 + 1 + 2);
  }

  @Test
  void sortMergeJoinsOperandsOfOneRunEach() {
    // Sorting reads and writes all 3 pages, and moves each of 6 records in and out.
    //   ca compares c:a                                                     1
    //   dbca compares d:b, c:a and b:a, then b:c, then d:c                  5
    // The merge reads the 3 pages again. It holds 2 records and gives 2 results, a move each.
    //   a:a match, c:a ends A's a, b:a ends B's a, c:b, c:c match, d:c      6
    assertThat(run(SORT_MERGE, join("ca", "dbca"))).containsExactly("aa", "cc").inOrder();
    assertPages(3 + 3, 3 + 2);
    assertHashesAndEntries(0, 0);
    assertComparisonsAndMoves(1 + 5 + 6, 2 * 6 + 2 + 2);
  }

  @Test
  void runsAreMergedBeforeTheLastPass() {
    // Making runs, merging them and the last pass each read 3 pages, and write 3.
    //   the run fdbe compares f:d, b:e and d:b, then d:e, then f:e          5
    //   the run ca compares c:a                                             1
    //   their merge compares b:a, b:c and d:c, and then ac is used up       3
    //   the last pass compares each record with the one before              5
    // A record is moved in, to its run, to the merged run, to its group and to the result.
    assertThat(run(SORT_MERGE, new Query.Project(stored("fdbeca"), KEY)))
        .containsExactly("a", "b", "c", "d", "e", "f")
        .inOrder();
    assertPages(3 * 3, 3 * 3);
    assertComparisonsAndMoves(5 + 1 + 3 + 5, 5 * 6);
    assertThat(bench.count("software.runs")).isEqualTo(2);
    assertThat(bench.count("software.merges")).isEqualTo(1);
  }

  @Test
  void aFilterThinsBBeforeItIsSorted() {
    // All 6 keys are hashed, and d and b go no further. A is one run, so B sets no filter.
    // Sorting reads 3 pages, writes 2, compares c:a twice, and moves 4 records in and out.
    // The merge reads 2 pages, holds 2 records and gives 2 results.
    //   a:a match, c:a ends A's a, c:a ends B's a, c:c match                4
    sortFilters = true;
    assertThat(run(SORT_MERGE, join("ca", "dbca"))).containsExactly("aa", "cc");
    assertPages(3 + 2, 2 + 2);
    assertHashesAndEntries(6, 0);
    assertComparisonsAndMoves(2 + 4, 2 * 4 + 2 + 2);
    assertThat(bench.count("software.records_filtered")).isEqualTo(2);
  }

  @Test
  void aFilterThinsAAsItsRunsAreMerged() {
    // A makes runs of 2 pages and 1, and B a run of its one c. Their 12 keys are hashed, and A's 6
    // again in the merge, which reads 3 pages and writes only c. The last pass reads 2 pages.
    sortFilters = true;
    assertThat(run(SORT_MERGE, join("fdbeca", "uvcxyz"))).containsExactly("cc");
    assertPages(6 + 3 + 2, 3 + 1 + 1 + 1);
    assertHashesAndEntries(12 + 6, 0);
    assertComparisonsAndMoves(5 + 1 + 3 + 1, 2 * 7 + 1 + 1 + 1);
    assertThat(bench.count("software.records_filtered")).isEqualTo(5 + 5);
  }

  @Test
  void anIntersectionStopsAtTheEndOfEitherOperand() {
    // Sorting is 3 pages each way and 12 moves. It compares a:b, then b:c, d:e, b:d and c:d.
    // The merge compares b:a, b:a to end a's group, b:b, and c:b. It has moved 3 records to their
    // groups and 1 to the result when ab ends, so the page that holds de is never read.
    assertThat(
            run(
                SORT_MERGE,
                new Query.SetOperation(SetOperator.INTERSECT, stored("ab"), stored("bcde"))))
        .containsExactly("b");
    assertPages(3 + 2, 3 + 1);
    assertComparisonsAndMoves(1 + 4 + 4, 12 + 3 + 1);
  }

  @Test
  void aKeyThatExceedsTheWorkspaceIsJoinedInPortions() {
    // Sorting is 4 pages each way and 14 moves, with 3 comparisons for A and 4 for B.
    // The merge holds 2 of A's records and then 1, and reads B's 2 pages for each portion. A
    // portion
    // takes 1 comparison to match and 3 to follow B; the first takes 2 more to follow A.
    assertThat(run(SORT_MERGE, join("xxx", "xxxx"))).hasSize(12);
    assertPages(4 + 2 + 2 * 2, 4 + 12);
    assertComparisonsAndMoves(3 + 4 + 2 * (1 + 3) + 2, 14 + 3 + 12);
    assertThat(bench.count("software.rewinds")).isEqualTo(1);
  }

  @Test
  void anOperandThatFitsIsNotPartitioned() {
    // A fills the workspace exactly, so this is one pass of nested loop: 2 + 3 pages, 4 entries, 5
    // hashes, and a comparison, a move and a page for each of 20 results.
    assertThat(run(PARTITION_HASH, join("xxxx", "xxxxx"))).hasSize(20);
    assertPages(2 + 3, 20);
    assertHashesAndEntries(5, 4);
    assertComparisonsAndMoves(20, 20);
    assertThat(bench.count("software.partitions")).isEqualTo(0);
  }

  @Test
  void aPartitionOfOneKeyIsNotSplitAgain() {
    // The split reads and writes 6 pages, and hashes and moves 12 records, all to one partition.
    // Nested loop reads A's 3 pages once and B's twice, and hashes B's 6 records each time.
    assertThat(run(PARTITION_HASH, join("xxxxxx", "xxxxxx"))).hasSize(36);
    assertPages(6 + 3 + 2 * 3, 6 + 36);
    assertHashesAndEntries(12 + 2 * 6, 6);
    assertComparisonsAndMoves(36, 12 + 36);
    assertThat(bench.count("software.partitions_of_one_key")).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 7"})
  void aFilterKeepsRecordsWithoutAPartnerOffTheDisk(int filters, int furtherHashes) {
    // The split reads 3 + 4 pages and hashes all 14 records. Only the 7 x are moved, to 3 + 1
    // pages. B is then the smaller: its one record is entered, and A's 6 are hashed and compared.
    // A second filter costs a hash for each x. A y fails the first, and so never reaches it.
    assertThat(run(PARTITION_HASH_FILTER, filters, join("xxxxxx", "xyyyyyyy"))).hasSize(6);
    assertPages(7 + 4, 4 + 6);
    assertHashesAndEntries(14 + furtherHashes + 6, 1);
    assertComparisonsAndMoves(6, 7 + 6);
    assertThat(bench.count("software.records_filtered")).isEqualTo(7);
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void anAggregateOfAWholeRelationIsOneScan(Algorithm method) {
    // 3 pages are read, 5 records are moved to the one group, and its result to a page.
    Computation count = new Computation("n", AggregateFunction.COUNT, OptionalInt.empty());
    Query query = new Query.Aggregate(stored("edcba"), ImmutableList.of(), ImmutableList.of(count));
    assertThat(run(method, query)).containsExactly("5");
    assertPages(3, 1);
    assertComparisonsAndMoves(0, 5 + 1);
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void aJoinWithAnEmptyOperandTakesNoTime(Algorithm method) {
    assertThat(run(method, join("abcde", ""))).isEmpty();
    assertThat(bench.kernel.now()).isEqualTo(0);
  }

  /** A relation with a record for each letter. A space stands for NULL. */
  private static Query stored(String letters) {
    return new Query.Stored(
        letters,
        Bench.keys(
            letters.chars().mapToObj(c -> Character.toString(c).strip()).toArray(String[]::new)));
  }

  private static Query join(String source, String target) {
    Column key = stored(source).schema().column(0);
    Schema pair = Schema.builder().add("source", key).add("target", key).build();
    return new Query.Join(stored(source), stored(target), KEY, KEY, pair);
  }

  private List<String> run(Algorithm method, Query query) {
    return run(method, 1, query);
  }

  /** Gives each result row as its cells, joined. Nothing overlaps, so the time must be a sum. */
  private List<String> run(Algorithm method, int filters, Query query) {
    Machine machine = design(method, filters).build(bench.simulation).start(Planner.plan(query));
    assertThat(bench.run())
        .isEqualTo(
            (bench.count("disk.pages_read") + bench.count("disk.pages_written")) * PAGE
                + bench.count("processor.hashes") * HASH
                + bench.count("processor.comparisons") * COMPARE
                + bench.count("processor.moves") * MOVE
                + bench.count("processor.entries") * ENTER);
    assertThat(machine.finished()).isTrue();
    Relation result = machine.result();
    return IntStream.range(0, result.size()).mapToObj(n -> String.join("", result.row(n))).toList();
  }

  private void assertPages(long read, long written) {
    assertThat(bench.count("disk.pages_read")).isEqualTo(read);
    assertThat(bench.count("disk.pages_written")).isEqualTo(written);
  }

  private void assertHashesAndEntries(long hashes, long entries) {
    assertThat(bench.count("processor.hashes")).isEqualTo(hashes);
    assertThat(bench.count("processor.entries")).isEqualTo(entries);
  }

  private void assertComparisonsAndMoves(long comparisons, long moves) {
    assertThat(bench.count("processor.comparisons")).isEqualTo(comparisons);
    assertThat(bench.count("processor.moves")).isEqualTo(moves);
  }

  private ConventionalDesign design(Algorithm method, int filters) {
    DiskGeometry unused =
        new DiskGeometry(
            DiskPreset.IBM_3380,
            Frequency.of(3600, Unit.RPM),
            3,
            1,
            Size.of(1, Unit.KIB),
            Rate.of(1, Unit.MB_PER_S),
            cycles(0),
            cycles(0),
            cycles(0));
    return new ConventionalDesign(
        Bench.CLOCK,
        method,
        new WorkspaceParameters(2, Size.of(8, Unit.B)),
        new CostParameters(
            CostPreset.VAX_750,
            cycles(HASH),
            cycles(COMPARE),
            cycles(MOVE),
            cycles(0),
            cycles(ENTER),
            cycles(0),
            cycles(0),
            cycles(0),
            cycles(0),
            cycles(0)),
        new DiskParameters(1, DiskParameters.Model.CONSTANT, cycles(PAGE), cycles(0), unused),
        sortFilters,
        new FilterParameters(Size.of(8, Unit.KIB), filters),
        /* fillFactor= */ 1,
        /* largePartitions= */ false,
        /* bufferPages= */ OptionalInt.empty(),
        /* doubleBuffering= */ false,
        Design.Place.DISK,
        Size.of(1, Unit.KIB));
  }
}
