package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> STAGES =
      List.of("sweep", "input", "plan", "store", "compute", "tables", "report", "spark", "cli");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.shearsweep.job");

  @Test
  void noStageKnowsOfALaterOne() {
    assertThat(
            CLASSES.stream().map(type -> type.getPackageName().replace("org.shearsweep.job.", "")))
        .hasSameElementsAs(STAGES);
    for (int stage = 0; stage < STAGES.size() - 1; stage++) {
      String[] later =
          STAGES.stream()
              .skip(stage + 1)
              .map(name -> "org.shearsweep.job." + name)
              .toArray(String[]::new);
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAPackage("org.shearsweep.job." + STAGES.get(stage))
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
  void onlyOneStageRunsSparkJobs() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("org.shearsweep.job.spark")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark.api..")
        .check(CLASSES);
  }
}
