package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.CubicLattice;
import org.shearsweep.engine.Oscillation;
import org.shearsweep.engine.Rheometer;
import org.shearsweep.engine.Shear;
import org.shearsweep.job.compute.KernelChoice;

/** Each case needs a JVM of its own, in which no kernel has been compiled yet. */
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

  /** Takes its kernel as every task does, and shears spheres in lanes. */
  static final class Spheres {
    public static void main(String[] args) {
      Shear shear =
          Shear.of(ContactLaw.hertz(0.5, 1, 0.25).withRotation(true), Oscillation.of(1e-5, 1), 0);
      new Rheometer(KernelChoice.VECTOR.resolve(notice -> {}))
          .shear(new CubicLattice(2, 2, 2, 1e-4).packing(), Collections.nCopies(8, shear));
    }
  }

  /** A loop for which that fails may never reach the optimising compiler. */
  @Test
  void theLoopForSpheresCanBeCompiledWithProfiling(@TempDir Path temp) throws Exception {
    List<String> java =
        Cli.java(
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:+DisplayVMOutput",
            "-XX:+PrintCompilation",
            "-Xbatch");

    String log =
        Cli.execute(temp, java.subList(0, java.size() - 1), Spheres.class.getName())
            .succeeded()
            .out();

    assertThat(log.lines().filter(line -> line.contains("RUNS_IN_LANES::addForces")))
        .anyMatch(line -> line.matches(".* 3 +org.*"))
        .noneMatch(line -> line.contains("SKIPPED"));
  }
}
