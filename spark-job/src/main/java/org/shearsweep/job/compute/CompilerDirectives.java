package org.shearsweep.job.compute;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import javax.management.JMException;
import javax.management.ObjectName;

/** Tells HotSpot's two compilers, the quick C1 and the optimising C2, how to treat the kernels. */
public final class CompilerDirectives {
  private static final String NO_INLINING_BY_C1 =
"""
[{match: "*_IN_LANES*.*", c1: {inline: "-*.*"}}]
""";

  private static final String ONLY_NUMERICAL_CODE =
      """
      [{match: ["org/shearsweep/engine/*.*", "org/ejml/*.*", "org/apache/commons/math3/*.*",
                "jdk/incubator/*.*", "jdk/internal/vm/vector/*.*", "java/util/Arrays.*",
                "java/util/DualPivotQuicksort.*", "java/lang/Math.*", "java/lang/StrictMath.*",
                "java/lang/FdLibm*.*"],
        c2: {Exclude: false}},
       {match: "*.*", c2: {Exclude: true}}]
      """;

  private static final Set<String> ADDED = new HashSet<>();

  private CompilerDirectives() {}

  /**
   * C2 takes a method only after a profiling copy of it has run. With the Vector API inlined, the
   * loops for spheres are too large for C1 to make that copy. One that C1 has already compiled
   * without profiling, as it does while C2 is busy, would then stay so for good, and be tens of
   * times slower.
   */
  public static void keepKernelsOptimisable() {
    add(NO_INLINING_BY_C1);
  }

  /**
   * In a small sweep, optimising Spark and Parquet costs more than it saves, and the kernels have
   * to queue behind them.
   */
  public static void optimiseOnlyNumericalCode() {
    add(ONLY_NUMERICAL_CODE);
  }

  /** A directive lasts as long as this JVM. */
  private static synchronized void add(String directives) {
    if (!ADDED.add(directives)) {
      return;
    }
    try {
      Path file = Files.createTempFile("shearsweep-", ".json");
      try {
        Files.writeString(file, directives);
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
      // Not HotSpot, or no temporary folder: the engine will warn if a kernel stays slow.
      System.getLogger(CompilerDirectives.class.getName())
          .log(System.Logger.Level.DEBUG, "cannot direct the compiler", e);
    }
  }
}
