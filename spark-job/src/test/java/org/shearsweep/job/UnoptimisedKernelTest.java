package org.shearsweep.job;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark takes over the engine's log, so this needs the real runner in a JVM of its own. */
@Tag("slow")
class UnoptimisedKernelTest {
  @Test
  void theUserHearsOfAKernelThatAllocates(@TempDir Path temp) throws Exception {
    Path out = temp.resolve("out");
    Path sweep =
        Cli.sweepFile("{system: lattice, mu: 0.1, gamma0: 1e-4, omega: 0.1, cycles: 1}", out);

    Cli.execute(
            temp,
            // Vectors that pass between methods live on the heap.
            Cli.java(
                "-XX:CompileCommand=dontinline,jdk.incubator.vector.DoubleVector::*",
                "-Dshearsweep.jit.rounds=3"),
            "run",
            sweep,
            "--out",
            out,
            "--master",
            "local[1]")
        .endedWith(0, "Java has not optimised a vector kernel");
  }
}
