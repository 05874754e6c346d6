package org.shearsweep.engine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.internal.lanes.JvmOptions;
import org.shearsweep.engine.internal.lanes.Vectors;

/** Which code does the time stepping. All kernels give the same bits, at different speeds. */
public final class Kernel {
  private static final Kernel SCALAR = new Kernel(0);
  private static final @Nullable String OBSTACLE = findObstacle();

  private final int vectorBits;

  private Kernel(int vectorBits) {
    this.vectorBits = vectorBits;
  }

  /** The plain kernel, which runs anywhere. */
  public static Kernel scalar() {
    return SCALAR;
  }

  /**
   * The Vector API kernel.
   *
   * @throws UnsupportedOperationException if this JVM cannot run it
   */
  public static Kernel vector() {
    if (OBSTACLE != null) {
      throw new UnsupportedOperationException(OBSTACLE);
    }
    return new Kernel(Vectors.BITS);
  }

  /** The vector kernel, unless there is a {@link #vectorObstacle}. */
  public static Kernel fastest() {
    return OBSTACLE == null ? vector() : SCALAR;
  }

  /** Why this JVM cannot run the vector kernel and how to mend that, if it cannot. */
  public static Optional<String> vectorObstacle() {
    return Optional.ofNullable(OBSTACLE);
  }

  /** Why every kernel would take thousands of times too long in this JVM, if that is so. */
  public static Optional<String> obstacle() {
    if (JvmOptions.value("UseFMA").orElse("true").equals("true")) {
      return Optional.empty();
    }
    // Apple silicon runs an Intel JDK through Rosetta, which may show it no FMA.
    boolean intelJdkOnMac =
        System.getProperty("os.name").startsWith("Mac")
            && System.getProperty("os.arch").matches("amd64|x86_64");
    return Optional.of(
        "Java finds no fused multiply-add (FMA) on this processor, and imitates it thousands of times more slowly; "
            + (intelJdkOnMac
                ? "this Java is built for Intel, so on Apple silicon install a JDK for arm64 (aarch64) and point JAVA_HOME at it; otherwise "
                : "")
            + "remove -XX:-UseFMA from its options, let a virtual machine show the host's processor, or use another machine");
  }

  /**
   * Kept for programs written for earlier versions: whether this JVM is known to compile every
   * vector operation. Where one is missing, the vector kernel leaves its work to the scalar one,
   * and logs a warning.
   */
  public static boolean vectorIsProven() {
    return OBSTACLE == null
        && System.getProperty("os.arch").matches("amd64|x86_64")
        && Vectors.BITS >= 256
        && JvmOptions.value("UseAVX").orElse("0").matches("[2-9]")
        && !JvmOptions.value("UseJVMCICompiler").orElse("").equals("true")
        && JvmOptions.value("DisableIntrinsic").orElse("").isEmpty();
  }

  private static @Nullable String findObstacle() {
    if (ModuleLayer.boot().findModule(Vectors.MODULE).isEmpty()) {
      return "Java was started without the Vector API; add --add-modules=jdk.incubator.vector to its options";
    }
    if (!JvmOptions.value("TieredStopAtLevel").orElse("4").equals("4")
        || !JvmOptions.value("UseCompiler").orElse("true").equals("true")) {
      return "Java's optimising compiler is off, and vectors are slow without it; remove -XX:TieredStopAtLevel or -Xint from its options";
    }
    if (Vectors.BITS < 128) {
      return "Java finds no vector unit on this processor; remove -XX:MaxVectorSize from its options, or use another machine";
    }
    return null;
  }

  public boolean isVector() {
    return vectorBits > 0;
  }

  /** How many runs of one packing it shears at once. */
  public int lanes() {
    return Math.max(1, vectorBits / Double.SIZE);
  }

  /** {@code scalar}, or {@code vector-512} and the like. */
  public String name() {
    return isVector() ? "vector-" + vectorBits : "scalar";
  }

  @Override
  public String toString() {
    return name();
  }
}
