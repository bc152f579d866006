package io.replan.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the dependencies and class names of the main code of every module. */
class ArchitectureTest {
  private static final JavaClasses REPLAN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.replan");

  @Test
  void theCoreDependsOnlyOnTheJdkStatisticsAndForecasting() {
    noClasses()
        .that()
        .resideInAPackage("io.replan.core..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "io.replan.core..",
            "io.replan.forecast..",
            "java..",
            "org.jspecify..",
            "org.apache.commons.statistics..")
        .check(REPLAN);
  }

  @Test
  void forecastingKnowsNothingOfPlanning() {
    noClasses()
        .that()
        .resideInAPackage("io.replan.forecast..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "io.replan.forecast..", "java..", "org.jspecify..", "org.apache.commons.statistics..")
        .check(REPLAN);
  }

  /** The benchmarks are exempt, because their baselines use these libraries directly. */
  @ParameterizedTest
  @CsvSource({
    "com.google.ortools, lp",
    "org.dhatim, tables",
    "de.siegmar.fastcsv, tables",
    "org.apache.kafka.streams, engine",
    "org.apache.kafka, schemas wire engine broker web cli",
    "io.quarkus, web cli",
    "jakarta, web cli",
    "picocli, cli"
  })
  void aLibraryStaysInItsModules(String library, String modules) {
    String[] packages =
        Stream.of((modules + " benchmarks").split(" "))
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
  void theEngineDoesNotDependOnTheOptimizer() {
    noClasses()
        .that()
        .resideInAnyPackage("io.replan.engine..", "io.replan.wire..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.replan.optimizer..")
        .check(REPLAN);
  }

  @Test
  void studiesAndSimulationsDoNotDependOnTheServiceOrReports() {
    noClasses()
        .that()
        .resideInAnyPackage("io.replan.design..", "io.replan.simulator..")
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

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.replan.(**)").should().beFreeOfCycles().check(REPLAN);
  }

  /** Generated Avro classes are exempt, because the released schemas fix their names. */
  @Test
  void noTwoTopLevelClassesShareAName() {
    Map<String, List<String>> packagesByName =
        REPLAN.stream()
            .filter(JavaClass::isTopLevelClass)
            .filter(type -> !type.getSimpleName().equals("package-info"))
            .filter(type -> !type.isAnnotatedWith("org.apache.avro.specific.AvroGenerated"))
            .collect(
                groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getPackageName, toList())));

    assertThat(packagesByName.entrySet()).filteredOn(name -> name.getValue().size() > 1).isEmpty();
  }

  /** A module that is missing from this module's class path would pass every rule unchecked. */
  @Test
  void everyModuleIsChecked() throws IOException {
    try (Stream<Path> modules =
        Files.list(Path.of(System.getProperty("replan.root"), "services"))) {
      assertThat(
              modules
                  .filter(module -> Files.isDirectory(module.resolve("src/main/java")))
                  .map(module -> "io.replan." + module.getFileName()))
          .isNotEmpty()
          .allMatch(REPLAN::containPackage);
    }
  }
}
