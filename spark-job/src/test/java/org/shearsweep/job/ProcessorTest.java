package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;

/** Machines unlike ours, as far as Java's options can make them. */
class ProcessorTest {
  private static final String LATTICE = "system: lattice\nmu: 0.01\ngamma0: 1e-4\ncycles: 2\n";

  @TempDir Path temp;

  private Cli.Result run(String sweep, String... options) throws Exception {
    Path out = temp.resolve("out");
    return Cli.execute(temp, Cli.java(options), "run", Cli.sweepFile(sweep, out), "--out", out);
  }

  @Test
  void withoutFmaASweepIsRefusedAtOnce() throws Exception {
    run(LATTICE, "-XX:-UseFMA").endedWith(2, "no fused multiply-add");
    assertThat(temp.resolve("out")).doesNotExist();
  }

  @Test
  @Tag("slow")
  @EnabledOnOs(architectures = {"amd64", "x86_64"})
  void anIntelJdkOnAMacIsToldOfTheArmOne() throws Exception {
    run(LATTICE, "-XX:-UseFMA", "-Dos.name=Mac OS X").endedWith(2, "install a JDK for arm64");
  }

  @Test
  @Tag("slow")
  void withoutTheOptimisingCompilerASweepTakesTheScalarKernelAndSaysSoOnce() throws Exception {
    Cli.Result result =
        run(LATTICE + "kt: [0.2, 0.3]\nomega: 0\n", "-XX:TieredStopAtLevel=1").succeeded();

    assertThat(result.err()).containsOnlyOnce("optimising compiler is off");
    assertThat(Duck.column(temp.resolve("out"), "select kernel from $moduli"))
        .containsExactly("scalar", "scalar");
  }

  /** On vector loops that are not optimised, it would take hours. */
  @Test
  @Tag("slow")
  void whereVectorLoopsCannotBeCompiledTheScalarOnesDoTheWorkAndItSaysSoOnce() throws Exception {
    Cli.Result result =
        run(
                "{system: disordered, mu: [0.1, 0.2], gamma0: 1e-4, omega: 1e-3, cycles: 2}",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:DisableIntrinsic=_VectorTernaryOp,_VectorBinaryOp",
                "-Dshearsweep.jit.patience.ms=1000")
            .succeeded();

    assertThat(result.err()).containsOnlyOnce("Java does not optimise the vector loops");
  }

  @Test
  @Tag("tools")
  void theTemporaryFolderMayForbidPrograms() throws Exception {
    Path out = temp.resolve("out");
    Path noexec = Files.createDirectory(temp.resolve("noexec"));
    Cli.execute(
            temp,
            List.of("unshare", "--map-root-user", "--mount", "bash", "-c"),
            "mount -t tmpfs -o noexec none noexec && exec \"$@\"",
            "bash",
            Cli.java("-Djava.io.tmpdir=" + noexec),
            List.of("run", Cli.sweepFile(LATTICE, out), "--out", out))
        .endedWith(0, "1 computed now");
  }
}
