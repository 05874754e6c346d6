package org.shearsweep.job.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Keeps HotSpot's optimising compiler, C2, for the numerical code. In a small sweep, optimising
 * Spark, Hadoop and Parquet costs more than it saves, and the kernels have to queue behind them.
 */
final class CompilerDirectives {
  private static final String ONLY_NUMERICAL_CODE =
      """
      [{match: ["org/shearsweep/engine/*.*", "org/ejml/*.*", "org/apache/commons/math3/*.*",
                "jdk/incubator/*.*", "jdk/internal/vm/vector/*.*", "java/util/Arrays.*",
                "java/util/DualPivotQuicksort.*", "java/lang/Math.*", "java/lang/StrictMath.*",
                "java/lang/FdLibm*.*"],
        c2: {Exclude: false}},
       {match: "*.*", c2: {Exclude: true}}]
      """;

  private static final AtomicBoolean ADDED = new AtomicBoolean();

  private CompilerDirectives() {}

  /** Lasts as long as this JVM. */
  static void optimiseOnlyNumericalCode() {
    if (ADDED.getAndSet(true)) {
      return;
    }
    try {
      Path file = Files.createTempFile("shearsweep-", ".json");
      try {
        Files.writeString(file, ONLY_NUMERICAL_CODE);
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesAdd",
                new Object[] {new String[] {file.toString()}},
                new String[] {String[].class.getName()});
      } finally {
        Files.delete(file);
      }
    } catch (IOException | JMException | RuntimeException e) {
      // Not HotSpot, or no temporary folder: the sweep is only a few seconds slower.
      System.getLogger(CompilerDirectives.class.getName())
          .log(System.Logger.Level.DEBUG, "cannot direct the compiler", e);
    }
  }
}
