package dbmsim.configs.inspect.follow;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dbmsim.configs.input.machine.MachineSpec;
import dbmsim.configs.input.yaml.Setting;
import dbmsim.configs.run.Execution;
import dbmsim.configs.testing.Thorough;
import dbmsim.core.BadInputException;
import dbmsim.core.model.Part;
import dbmsim.core.query.Comparison;
import dbmsim.core.query.Condition;
import dbmsim.core.query.JoinKind;
import dbmsim.core.query.Query;
import dbmsim.core.query.SetOperator;
import dbmsim.core.relation.ColumnType;
import dbmsim.core.relation.Relation;
import dbmsim.core.relation.Schema;
import dbmsim.core.signal.Signal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

final class JourneyTest {
  private static final Query PEOPLE =
      stored("people", "Smith 1", "Jones 2", "Smith 3", "Smith 9", "Lone 4", " 5");
  private static final Query PETS =
      stored("pets", "Jones 6", "Smith 7", "Stray 8", "Smith 0", " 1");

  /** The selection drops the third Smith. */
  private static final Query JOIN =
      join(new Query.Select(PEOPLE, new Condition.CompareText(1, Comparison.NOT_EQUAL, "9")), PETS);

  static Stream<String> machines() {
    return Stream.of(
        "cellular",
        "conventional",
        "conventional algorithm=sort-merge",
        "converging",
        "grace",
        "grace processors.type=hash",
        "grace-pilot",
        "himod",
        "himod host.model=costed",
        "himod data_starts=disk",
        "himod-cafs",
        "himod-host",
        "himod-host host.algorithm=sort-merge",
        "himod-parallel",
        "himod-quad",
        "himod-software",
        "intra-bucket",
        "shin-storage",
        "shin-storage host.model=costed",
        "uniprocessor");
  }

  @ParameterizedTest
  @MethodSource("machines")
  void eachSelectedSourceIsMergedWithEachTarget(String machine) {
    Followed run = follow(machine, JOIN, "Smith");

    assertThat(run.steps("merges").stream().map(step -> step.tuple() + " " + step.text()))
        .containsExactly(
            "S1 merges it with T1",
            "S1 merges it with T2",
            "S2 merges it with T1",
            "S2 merges it with T2");
    assertThat(drops(run)).containsExactly("S3 drops it: it fails the selection");
    assertThat(run.last().tuples().get(2))
        .isEqualTo(new Journey.Tuple("S3", "row 4 of people: Smith, 9"));
    assertThat(run.execution().simulation().parts().stream().map(Part::name).toList())
        .containsAtLeastElementsIn(
            run.journey().steps().stream().map(Journey.Step::part).distinct().toList());
    assertThat(run.journey().cut()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "grace, Lone, processor0.tmu, it has no partner",
    "grace control.drop_unpaired=true, Lone, control, its bucket is unpaired",
    "grace disks.bit_filter=true, Stray, bit_filter, fails the bit filter",
    "grace, '', outlet, a NULL in its key",
    "conventional, '', processor, a NULL in its key",
    "conventional algorithm=sort-merge sort_filters=true, Lone, processor, fails the bit filter",
    "himod, Lone, dbcp0, of level 0 is unpaired",
    "himod, '', dbcp0, a NULL in its key",
    "himod-cafs, Stray, dbcp0, sieved out",
    "himod-host, Stray, host, it has no partner",
    "shin-storage hafs.bit_filter=true, Stray, haf, fails the bit filter"
  })
  void saysWhereAndWhyATupleIsDropped(String machine, String key, String part, String reason) {
    Followed run = follow(machine, JOIN, key);

    Journey.Step last = requireNonNull(Iterables.getLast(run.journey().steps()));
    assertThat(last.text()).contains(reason);
    assertThat(last.part()).containsMatch(part.replace("0", "\\d+"));
    assertThat(run.last().results()).isEqualTo(0);
  }

  @ParameterizedTest
  @CsvSource({"grace", "cellular", "conventional", "himod", "himod-host host.model=costed"})
  void allButOneOfAKeyAreDroppedAsDuplicates(String machine) {
    Followed run = follow(machine, new Query.Distinct(PEOPLE, ImmutableList.of(0)), "Smith");

    assertThat(run.steps("gives a result").stream().map(Journey.Step::tuple)).containsExactly("S1");
    assertThat(drops(run))
        .containsExactly("S2 drops it: it is a duplicate", "S3 drops it: it is a duplicate");
  }

  @ParameterizedTest
  @CsvSource({
    "himod, hashes it to bucket (\\d+) of level 0, .coder0.address",
    "himod, of level (\\d+), .sp",
    "shin-storage, gets address (\\d+), .address",
    "grace, with tuned bucket (\\d+), .bucket"
  })
  void numbersAgreeWithTheSignalsOfThatCycle(String machine, String pattern, String signal) {
    Execution plain = unwatched(machine);
    int checked = 0;
    for (Journey.Step step : follow(machine, JOIN, "Smith").journey().steps()) {
      Matcher number = Pattern.compile(pattern).matcher(step.text());
      if (number.find()) {
        plain.advanceTo(step.cycle() + 1);
        assertWithMessage("%s", step)
            .that(valueOf(plain, step.part() + signal))
            .isEqualTo(Long.parseLong(number.group(1)));
        checked++;
      }
    }
    assertThat(checked).isAtLeast(4);
  }

  @ParameterizedTest
  @CsvSource({
    "SEMI, S1 drops it: no target matches it",
    "ANTI, S2 drops it: a target matches it",
    "LEFT, T1 drops it: it has no partner"
  })
  void aJoinWithAFurtherConditionSaysWhyItDropsATuple(JoinKind kind, String drop) {
    Query query =
        joinOfTwos(kind, stored("a", "Smith 1", "Smith 2"), stored("b", "Smith 1", "Smith 2"));

    for (String machine : List.of("conventional", "grace", "himod")) {
      assertWithMessage(machine).that(drops(follow(machine, query, "Smith"))).containsExactly(drop);
    }
  }

  @Thorough
  @ParameterizedTest
  @CsvSource({
    "conventional",
    "grace",
    "himod",
    "himod data_starts=disk",
    "himod-parallel",
    "himod-host",
    "himod-host host.algorithm=sort-merge",
    "himod-host host.algorithm=nested-loop",
    "shin-storage"
  })
  void suchAJoinIsSeenToGiveItsResultsWhicheverSourcesMatch(String machine) {
    for (JoinKind kind : List.of(JoinKind.SEMI, JoinKind.ANTI, JoinKind.LEFT)) {
      for (String numbers : List.of("1", "2", "12", "21", "13", "123", "213", "132", "22", "212")) {
        String[] rows = numbers.chars().mapToObj(n -> "Smith " + (char) n).toArray(String[]::new);
        Query query = joinOfTwos(kind, stored("a", rows), stored("b", "Smith 1", "Smith 2"));
        Followed run = follow(machine, query, "Smith");

        assertWithMessage("%s of %s", kind, numbers)
            .that(run.last().results())
            .isEqualTo(run.execution().machine().result().size());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "INTERSECT_ALL, S1 drops 2 of the 3: no partner is left",
    "DIFFERENCE_ALL, S1 drops 1 of the 3: each target cancels one"
  })
  void copiesThatAreCountedAreNoDuplicates(SetOperator operator, String drop) {
    Query query =
        new Query.SetOperation(operator, stored("a", "x 1", "x 1", "x 1"), stored("b", "x 1"));

    assertThat(drops(follow("conventional", query, "x,1"))).containsExactly(drop);
  }

  @Test
  void aRingCarriesTheTupleOnTheChannelNamed() {
    Execution plain = unwatched("grace");
    List<Journey.Step> sent = follow("grace", JOIN, "Smith").steps("_ring.channel");
    for (Journey.Step step : sent) {
      plain.advanceTo(step.cycle() + 1);
      String channel = step.text().replaceAll(".* on (\\S+) to .*", "$1");
      assertWithMessage("%s", step).that(valueOf(plain, channel + ".state")).isEqualTo(1);
    }
    assertThat(sent).hasSize(8);
  }

  @ParameterizedTest
  @CsvSource({"grace", "himod"})
  void aCommonKeyIsCutButCountedInFull(String machine) {
    String[] rows = IntStream.range(0, 25).mapToObj(n -> "Smith " + n).toArray(String[]::new);
    Followed run = follow(machine, join(stored("a", rows), stored("b", rows)), "Smith");

    assertThat(run.journey().cut()).isTrue();
    assertThat(run.last().tuples()).hasSize(2 * Journey.MOST_TUPLES);
    assertThat(run.last().sources()).isEqualTo(25);
    assertThat(run.last().results()).isEqualTo(25 * 25);
  }

  @Test
  void aKeyMayHaveSeveralFieldsAndANumberMayBeSpeltOtherwise() {
    Query pairs = new Query.Project(stored("r", "a,b 7", "a 7", "a,b 8"), ImmutableList.of(0, 1));

    assertThat(follow("grace", pairs, "a\\,b,007").last().tuples())
        .containsExactly(new Journey.Tuple("S1", "row 1 of r: a,b, 7"));
  }

  @Test
  void anUnknownKeyGetsSuggestions() {
    assertThat(refusal(JOIN, "smiht")).endsWith("'smiht' in name. Did you mean 'Smith'?");
    assertThat(refusal(JOIN, "Strauss")).contains("Near keys: 'Stray', 'Smith',");
    assertThat(refusal(PEOPLE, "Smith")).contains("no tuple has a key");
  }

  private static String refusal(Query query, String key) {
    return requireNonNull(
        assertThrows(BadInputException.class, () -> follow("grace", query, key)).getMessage());
  }

  private static List<String> drops(Followed run) {
    return run.steps("drops").stream().map(step -> step.tuple() + " " + step.text()).toList();
  }

  private static long valueOf(Execution execution, String name) {
    return execution.simulation().signals().stream()
        .filter(signal -> signal.name().equals(name))
        .mapToLong(signal -> ((Signal) signal).valueAt(execution.cycle() - 1))
        .findFirst()
        .orElseThrow();
  }

  private static Followed follow(String machine, Query query, String key) {
    List<String> words = Splitter.on(' ').splitToList(machine);
    return Followed.run(words.get(0), query, words.subList(1, words.size()), key);
  }

  private static Execution unwatched(String machine) {
    return new Execution(
        MachineSpec.load(machine, Setting.parseAll(List.of())).design(), JOIN, 1L << 50);
  }

  private static Query join(Query source, Query target) {
    Schema.Builder pair = Schema.builder();
    source.schema().columns().forEach(column -> pair.add("s." + column.name(), column));
    target.schema().columns().forEach(column -> pair.add("t." + column.name(), column));
    return new Query.Join(source, target, ImmutableList.of(0), ImmutableList.of(0), pair.build());
  }

  /** A join by name in which only the rows with the number 2 match. */
  private static Query joinOfTwos(JoinKind kind, Query source, Query target) {
    Condition where =
        new Condition.And(
            new Condition.CompareText(1, Comparison.EQUAL, "2"),
            new Condition.CompareText(3, Comparison.EQUAL, "2"));
    ImmutableList<Integer> name = ImmutableList.of(0);
    return new Query.Join(
        source, target, name, name, join(source, target).schema(), kind, false, Optional.of(where));
  }

  /** Each row is a name, a space and a number. */
  private static Query stored(String name, String... rows) {
    Relation relation =
        new Relation(
            Schema.builder().add("name", ColumnType.TEXT, 8).add("n", ColumnType.INT, 4).build());
    Stream.of(rows).map(Splitter.on(' ')::splitToList).forEach(relation::add);
    return new Query.Stored(name, relation);
  }
}
