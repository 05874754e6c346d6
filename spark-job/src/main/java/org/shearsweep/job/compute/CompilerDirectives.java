package org.shearsweep.job.compute;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.management.JMException;
import javax.management.ObjectName;

/** Tells HotSpot's optimising compiler, C2, what to leave alone. */
public final class CompilerDirectives {
  /** Streams and collections are not inlined, since that is where most of C2's time would go. */
  private static final String ONLY_NUMERICAL_CODE =
      """
      [{match: ["org/shearsweep/engine/*.*", "org/ejml/*.*", "org/apache/commons/math3/*.*",
                "jdk/incubator/*.*", "jdk/internal/vm/vector/*.*", "java/util/Arrays.*",
                "java/util/DualPivotQuicksort.*", "java/lang/Math.*", "java/lang/StrictMath.*",
                "java/lang/FdLibm*.*"],
        c2: {Exclude: false,
             inline: ["-java/util/stream/*.*", "-java/util/ArrayList*.*", "-java/util/HashMap*.*",
                      "-java/util/ImmutableCollections*.*"]}},
       {match: "*.*", c2: {Exclude: true}}]
      """;

  private static final AtomicBoolean ADDED = new AtomicBoolean();

  private CompilerDirectives() {}

  /**
   * In a small sweep, optimising Spark and Parquet costs more than it saves, and the kernels have
   * to queue behind them. The directive lasts as long as this JVM.
   */
  public static void optimiseOnlyNumericalCode() {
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
      // Not HotSpot, or no temporary folder: the sweep is then only a little slower.
      System.getLogger(CompilerDirectives.class.getName())
          .log(System.Logger.Level.DEBUG, "cannot direct the compiler", e);
    }
  }
}
