package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String JOB = "org.shearsweep.job.";
  private static final List<String> LAYERS =
      List.of("sweep", "input", "plan", "store", "compute", "tables", "report", "spark", "cli");
  private static final List<String> PARTS_OF_THE_REPORT =
      List.of("text", "warnings", "soil", "families", "paths", "summary", "page");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.shearsweep.job");

  @Test
  void noLayerKnowsOfALaterOne() {
    assertEachUsesOnlyEarlierOnes(JOB, LAYERS);
  }

  @Test
  void noPartOfTheReportKnowsOfALaterOneOrOfTheWhole() {
    assertEachUsesOnlyEarlierOnes(JOB + "report.", PARTS_OF_THE_REPORT);
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage(JOB + "report.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(JOB + "report")
        .check(CLASSES);
  }

  private static void assertEachUsesOnlyEarlierOnes(String parent, List<String> packages) {
    assertThat(
            CLASSES.stream()
                .map(type -> type.getPackageName())
                .filter(name -> name.startsWith(parent))
                .map(name -> name.substring(parent.length()).replaceFirst("\\..*", "")))
        .hasSameElementsAs(packages);
    for (int k = 0; k < packages.size() - 1; k++) {
      String[] later =
          packages.stream().skip(k + 1).map(name -> parent + name + "..").toArray(String[]::new);
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAPackage(parent + packages.get(k) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
  }

  @Test
  void theJobUsesOnlyTheEnginesPublicApi() {
    ArchRuleDefinition.noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.shearsweep.engine.internal..")
        .check(CLASSES);
  }

  @Test
  void onlyOneLayerRunsSparkJobs() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("org.shearsweep.job.spark")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark.api..")
        .check(CLASSES);
  }
}
