package dbmsim.configs.findings;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.ImmutableMap;
import dbmsim.configs.input.yaml.Documents;
import dbmsim.configs.testing.Golden;
import dbmsim.configs.testing.Thorough;
import java.io.IOException;
import java.nio.file.Files;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Holds every figure and comparison in {@code docs/findings.md} to the simulator.
 *
 * <p>The ordinary run measures all sizes of the headline study and the smallest of the others but
 * {@code tpch}. The thorough run measures the rest, and the ranges. {@code -Dupdate=true} rewrites
 * what a run measures, and {@code -Dfindings=REGEX} chooses the studies. A statement that has
 * become untrue must be rewritten by hand, on the page and in its test.
 */
class FindingsTest {
  private static final String PAGE = "docs/findings.md";

  /** The study that the README quotes. */
  private static final String HEADLINE = "like-for-like";

  /** What fills each study's section. */
  private static ImmutableMap<String, Consumer<Passage>> sections(boolean thorough) {
    MachineFindings machines = new MachineFindings(thorough);
    HimodFindings himod = new HimodFindings(thorough);
    BankFindings banks = new BankFindings(thorough);
    return ImmutableMap.<String, Consumer<Passage>>builder()
        .put(HEADLINE, machines::likeForLike)
        .put("tpch", page -> new TpchFindings(thorough, page).fill())
        .put("three-machines", machines::threeMachines)
        .put("hybrids", page -> new HybridFindings(thorough, page).fill())
        .put("himod-software-joins", himod::softwareJoins)
        .put("soft-shape", himod::softShape)
        .put("himod-backends", himod::backEnds)
        .put("himod-processors", himod::processors)
        .put("grace-scaling", banks::scaling)
        .put("grace-features", banks::features)
        .put("conventional-methods", new ConventionalFindings(thorough)::methods)
        .put("hash-classes-size", banks::classesBySize)
        .put("hash-classes-skew", banks::classesBySkew)
        .buildOrThrow();
  }

  @Test
  void everyBundledStudyHasASectionAndEverySectionIsChecked() throws IOException {
    Stream<String> headings =
        Files.readAllLines(Golden.root().resolve(PAGE)).stream()
            .filter(line -> line.startsWith("## "))
            .map(line -> line.substring("## ".length()));

    assertThat(headings).containsExactlyElementsIn(Documents.STUDIES.names());
    assertThat(sections(false).keySet()).containsExactlyElementsIn(Documents.STUDIES.names());
  }

  @TestFactory
  Stream<DynamicTest> theFiguresAreCurrent() {
    return tests(false);
  }

  @Thorough
  @TestFactory
  Stream<DynamicTest> theLargerSizesAndTheRangesAreCurrent() {
    return tests(true);
  }

  private static Stream<DynamicTest> tests(boolean thorough) {
    String studies = System.getProperty("findings", ".*");
    return sections(thorough).entrySet().stream()
        .filter(section -> section.getKey().matches(studies))
        .map(
            section ->
                dynamicTest(
                    section.getKey(), () -> check(section.getKey(), section.getValue(), thorough)));
  }

  private static void check(String study, Consumer<Passage> filler, boolean thorough)
      throws IOException {
    Passage.check(
        PAGE,
        study,
        filler.andThen(
            passage ->
                assertWithMessage("figures under '%s' that no test measures", study)
                    .that(passage.unchecked())
                    .isEmpty()));
    if (study.equals(HEADLINE)) {
      Passage.check("README.md", "How well it does", new MachineFindings(thorough)::readme);
    }
  }
}
