package org.shearsweep.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String INTERNAL = "org.shearsweep.engine.internal.";

  /** From the bottom up. */
  private static final List<String> PACKAGES =
      List.of(
          "textfile",
          "sievesheet",
          "packingfile",
          "diagnosis",
          "law",
          "neighbours",
          "lanes",
          "equations",
          "kernel",
          "linear",
          "motion",
          "measure",
          "run",
          "relaxation",
          "preparation",
          "shear",
          "generator");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.shearsweep.engine");

  @Test
  void noPackageKnowsOfOneAboveIt() {
    assertThat(
            CLASSES.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.contains(".internal"))
                .map(name -> name.replace(INTERNAL, "")))
        .hasSameElementsAs(PACKAGES);
    for (int level = 0; level < PACKAGES.size() - 1; level++) {
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAPackage(INTERNAL + PACKAGES.get(level))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              PACKAGES.stream().skip(level + 1).map(INTERNAL::concat).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void noFilesFormACycle() {
    SliceAssignment byFile =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getName().startsWith("org.shearsweep.engine")
                ? SliceIdentifier.of(type.getName().split("\\$")[0])
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "files";
          }
        };
    SlicesRuleDefinition.slices().assignedFrom(byFile).should().beFreeOfCycles().check(CLASSES);
  }
}
