package io.replan.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keeps the rules free of frameworks, and each framework in its module. */
class ModuleBoundariesTest {
  private static final JavaClasses REPLAN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.replan");

  @Test
  void theCoreKnowsOnlyItselfTheJdkAndStatistics() {
    noClasses()
        .that()
        .resideInAPackage("io.replan.core..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "io.replan.core..", "java..", "org.jspecify..", "org.apache.commons.statistics..")
        .check(REPLAN);
  }

  @ParameterizedTest
  @CsvSource({
    "com.google.ortools, lp",
    "org.dhatim, tables",
    "de.siegmar.fastcsv, tables",
    "org.apache.kafka.streams, engine",
    "org.apache.kafka, schemas wire engine broker planner cli",
    "io.quarkus, planner cli",
    "jakarta, planner cli",
    "picocli, cli"
  })
  void aLibraryStaysInItsModules(String library, String modules) {
    String[] packages =
        Stream.of(modules.split(" "))
            .map(module -> "io.replan." + module + "..")
            .toArray(String[]::new);

    noClasses()
        .that()
        .resideOutsideOfPackages(packages)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(REPLAN);
  }

  @Test
  void theEngineIsHandedItsSolver() {
    noClasses()
        .that()
        .resideInAnyPackage("io.replan.engine..", "io.replan.wire..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.replan.optimizer..")
        .check(REPLAN);
  }

  @Test
  void theDesignStudiesNeedNoServiceAndDrawNoPages() {
    noClasses()
        .that()
        .resideInAPackage("io.replan.design..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.replan.engine..", "io.replan.wire..", "io.replan.web..", "io.replan.report..")
        .check(REPLAN);
  }

  @Test
  void modulesFormNoCycle() {
    slices().matching("io.replan.(*)..").should().beFreeOfCycles().check(REPLAN);
  }
}
