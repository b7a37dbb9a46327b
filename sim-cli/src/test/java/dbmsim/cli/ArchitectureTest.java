package dbmsim.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.google.common.collect.Lists;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

final class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/configs/testing/"))
          .importPackages("dbmsim");

  /** The layers from the top down. Packages that share a layer may not use each other. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("dbmsim.cli.."),
          List.of("dbmsim.api.."),
          List.of("dbmsim.configs.papers.."),
          List.of("dbmsim.configs.study.."),
          List.of("dbmsim.configs.inspect.."),
          List.of("dbmsim.configs.run.."),
          List.of("dbmsim.configs.report.."),
          List.of("dbmsim.configs.input.."),
          List.of(
              "dbmsim.devices.himod..", "dbmsim.devices.grace..", "dbmsim.devices.conventional.."),
          List.of("dbmsim.devices.parts.."),
          List.of("dbmsim.core.."));

  @Test
  void eachPackageUsesOnlyLayersBelowIt() {
    layered(LAYERS).check(CLASSES);
  }

  @Test
  void theLayerRuleFailsUpsideDown() {
    assertThat(layered(Lists.reverse(LAYERS)).evaluate(CLASSES).hasViolation()).isTrue();
  }

  @Test
  void packagesFormNoCycles() {
    slices().matching("dbmsim.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void devicesKnowNothingOfYamlFilesOrTraceFormats() {
    forbid(
        "dbmsim.devices..",
        "org.snakeyaml..",
        "com.fasterxml..",
        "java.nio.file..",
        "dbmsim.core.trace..");
    noClasses()
        .that()
        .resideInAPackage("dbmsim.devices..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.(File.*|RandomAccessFile)|dbmsim\\.core\\.signal\\.Trace.*")
        .check(CLASSES);
  }

  @Test
  void machinesAndTheReferenceEvaluatorShareNoLogic() {
    forbid("dbmsim.core.oracle..", "dbmsim.core.plan..");
    forbid("dbmsim.core.plan..", "dbmsim.core.oracle..");
    forbid("dbmsim.devices..", "dbmsim.core.oracle..");
  }

  @Test
  void onlyTheCommandLineTalksToTheTerminal() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dbmsim.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ch.qos.logback..", "picocli..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("dbmsim.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(CLASSES);
  }

  @Test
  void simulationNeverReadsTheWallClock() {
    noClasses()
        .that()
        .resideInAnyPackage("dbmsim.core..", "dbmsim.devices..")
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethodWhere(target(owner(resideInAPackage("java.time.."))).and(target(name("now"))))
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Clock.class)
        .check(CLASSES);
  }

  /** The rule also fails if a layer is empty, or a class is in none. */
  private static ArchRule layered(List<List<String>> layers) {
    LayeredArchitecture rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
    List<String> above = new ArrayList<>();
    for (List<String> layer : layers) {
      for (String name : layer) {
        rule = rule.layer(name).definedBy(name);
        rule =
            above.isEmpty()
                ? rule.whereLayer(name).mayNotBeAccessedByAnyLayer()
                : rule.whereLayer(name).mayOnlyBeAccessedByLayers(above.toArray(String[]::new));
      }
      above.addAll(layer);
    }
    return rule.ensureAllClassesAreContainedInArchitecture();
  }

  private static void forbid(String user, String... used) {
    for (String name : used) {
      // A rule about one of our packages would pass for ever once that was renamed.
      if (name.startsWith("dbmsim.")) {
        assertWithMessage(name).that(CLASSES.that(resideInAPackage(name))).isNotEmpty();
      }
    }
    noClasses()
        .that()
        .resideInAPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CLASSES);
  }
}
