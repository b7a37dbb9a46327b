package dbmsim.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import org.junit.jupiter.api.Test;

final class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/configs/testing/"))
          .importPackages("dbmsim");

  @Test
  void importsPointOneWay() {
    forbid("dbmsim.core..", "dbmsim.devices..", "dbmsim.configs..", "dbmsim.cli..");
    forbid("dbmsim.devices..", "dbmsim.configs..", "dbmsim.cli..");
    forbid("dbmsim.configs..", "dbmsim.api..", "dbmsim.cli..");
    forbid("dbmsim.api..", "dbmsim.cli..");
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
        .dependOnClassesThat()
        .resideInAPackage("java.time..")
        .check(CLASSES);
  }

  private static void forbid(String user, String... used) {
    noClasses()
        .that()
        .resideInAPackage(user)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CLASSES);
  }
}
