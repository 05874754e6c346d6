package org.shearsweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;
import org.shearsweep.engine.Kernel;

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
  @Tag("platforms")
  void aVectorKernelThatIsNotCompiledLosesItsRace() throws Exception {
    run(
            LATTICE,
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:DisableIntrinsic=_VectorTernaryOp,_VectorBinaryOp")
        .endedWith(0, "the vector kernel was timed as the slower one");
    assertThat(Duck.column(temp.resolve("out"), "select kernel from $moduli"))
        .containsExactly("scalar");
  }

  @Test
  @Tag("platforms")
  void oneThatIsCompiledWinsIt() throws Exception {
    run(LATTICE, "-XX:+UnlockDiagnosticVMOptions", "-XX:DisableIntrinsic=_md5_implCompress")
        .succeeded();
    assertThat(Duck.column(temp.resolve("out"), "select kernel from $moduli"))
        .containsExactly(Kernel.vector().name());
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
