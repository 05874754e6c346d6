package org.shearsweep.engine;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import org.junit.jupiter.api.Test;

class PurityTest {
  @Test
  void theEngineKnowsNothingOfSparkHadoopOrPaths() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("..internal.generator")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.spark..", "org.apache.hadoop..", "java.net..", "java.nio.file..")
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.shearsweep.engine"));
  }
}
