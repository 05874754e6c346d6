package org.shearsweep.bench;

import static java.util.Objects.requireNonNull;
import static org.shearsweep.bench.Programs.print;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.shearsweep.engine.Kernel;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Preparation;
import org.shearsweep.engine.Shear;

/**
 * Times LAMMPS and shearsweep in turn, one core each, on the same packing, and prints the ratios.
 */
public final class Compare {
  /** Five batches of 8 amplitudes, one after another. */
  private static final String SMALL =
      "mu: [0.01, 0.02, 0.03, 0.04, 0.05]\ngamma0: {from: 1e-7, to: 1e-3, per_decade: 1.75}\nomega: 1e-3\ncycles: 1\n";

  private static final int LAMMPS_CYCLES = 20;
  private static final int LAMMPS_REPEATS = 2;

  private Compare() {}

  /** Runs the cases named. */
  public static void main(String[] names) {
    Map<String, Runnable> cases = new LinkedHashMap<>();
    cases.put("releases", AgainstReleases::build);
    cases.put("slow", AgainstReleases::slow);
    cases.put("settled", AgainstReleases::settled);
    cases.put("flowing", AgainstReleases::flowing);
    cases.put("spheres", AgainstReleases::spheres);
    cases.put("triaxial", MonotonicCases::againstLammps);
    cases.put("sand-alone", AgainstReleases::sandAlone);
    cases.put("step", AgainstReleases::step);
    cases.put("alone", AgainstReleases::alone);
    cases.put("heap", AgainstReleases::heap);
    cases.put("hold", HeldCases::compare);
    cases.put("init", AgainstReleases::init);
    cases.put("starts", Starts::againstRelease);
    cases.put("starts-beside", Starts::besideAnotherSweep);
    cases.put("starts-other-jdk", () -> onOtherJdk(Starts::onJdk));
    cases.put("sand", () -> AgainstReleases.shipped("sand.yaml"));
    cases.put("paper", () -> AgainstReleases.shipped("paper.yaml", "omega=0"));
    cases.put("quick", () -> AgainstReleases.quick(false));
    cases.put("quick-again", () -> AgainstReleases.quick(true));
    cases.put("paper-stepped", Compare::paperStepped);
    cases.put("sphere-step", Compare::sphereStep);
    cases.put("lane-heap", Compare::laneHeap);
    cases.put("prepare", Compare::prepare);
    cases.put(
        "small",
        () -> small("8 amplitudes <= 1e-3, JDK " + Runtime.version().feature(), false, Map.of()));
    cases.put(
        "other-jdk",
        () ->
            onOtherJdk(
                home ->
                    small(
                        "the same on " + Path.of(home).getFileName(),
                        false,
                        Map.of("JAVA_HOME", home))));
    cases.put("rotation", () -> small("the same with rotation", true, Map.of()));
    cases.put(
        "avx2",
        () -> small("the same on AVX2", false, Map.of("SHEARSWEEP_JAVA_OPTS", "-XX:UseAVX=2")));
    cases.put("compression", () -> perStep("compression", "hooke", EngineCases::compression));
    cases.put(
        "large",
        () ->
            perStep(
                "8 amplitudes from 1e-2 to 0.3, 11th cycle",
                "hooke",
                EngineCases::largeAmplitudes));
    cases.put("sizes", Scaling::sizes);
    cases.put("files", Compare::files);
    cases.put("linear", Compare::linear);
    cases.put("spectrum", Compare::spectrum);
    cases.put("cores", Scaling::cores);
    cases.put("curve", Scaling::curve);
    cases.put("monotonic-scaling", MonotonicCases::scaling);
    cases.put("start", Scaling::start);
    cases.put("overhead", () -> Scaling.overhead(50, 250));
    cases.put("overhead-large", () -> Scaling.overhead(500, 80));
    cases.put("answer", Compare::answer);
    if (!cases.keySet().containsAll(List.of(names))) {
      System.err.println("the cases are " + String.join(", ", cases.keySet()));
      System.exit(2);
    }
    for (String name : names) {
      long start = System.nanoTime();
      print("== %s (%s)", name, Kernel.vector());
      requireNonNull(cases.get(name)).run();
      print("   the case took %.0f s", (System.nanoTime() - start) * 1e-9);
    }
  }

  private static void sphereStep() {
    Packing packing = SphereCases.prepare();
    double[] both = inTurn(SphereCases.lammps(packing), () -> SphereCases.evaluation(packing));
    print(
        "a force evaluation of 1000 spheres: %.1f us; a step of LAMMPS %.0f us; %.1f times",
        both[0] * 1e6, both[1] * 1e6, both[1] / both[0]);
  }

  private static void laneHeap() {
    print(
        "heap of a run of 10,000 grains in full lanes: %.0f bytes a disk, %.0f a sphere",
        SlowCases.heapBytes(), SphereCases.heapBytes());
  }

  private static void prepare() {
    double paper =
        SlowCases.preparation(
            disks -> Preparation.compressing(disks, Reference.LAW, Shear.DEFAULT_DT));
    double slow =
        SlowCases.preparation(
            disks -> Preparation.compressingQuasistatically(disks, Reference.LAW));
    print(
        "a packing: %.2f s quasistatically, %.1f s by the paper's protocol; %.1f times",
        slow, paper, paper / slow);
  }

  /**
   * The paper's ω would take hours. So each run's step is timed in one short cycle, and it is given
   * the cycles that it took at ω = 0. Both sides count two cores for all the time outside the runs.
   */
  private static void paperStepped() {
    Path sweep = Path.of("sweeps/paper.yaml");
    double shortOmega = 4e-3;
    Programs.Timing slow = Programs.sweep(Build.THIS, sweep, "0,1", Map.of(), "omega=0");
    Programs.Timing brief =
        Programs.sweep(Build.THIS, sweep, "0,1", Map.of(), "omega=" + shortOmega, "cycles=1");
    double ours = 2 * slow.wallSeconds();
    double papers = ours;
    for (int run = 0; run < slow.cycles().length; run++) {
      // The three disks have no ω, and take as many steps in both sweeps.
      if (slow.evaluations()[run] != slow.cycles()[run] * brief.evaluations()[run]) {
        papers +=
            brief.seconds()[run] * shortOmega / SlowCases.PAPERS_OMEGA * slow.cycles()[run]
                - slow.seconds()[run];
      }
    }
    print(
        "paper.yaml: %.0f core-seconds at omega = 0; %.0f at 1e-4, extrapolated; %.0f times",
        ours, papers, papers / ours);
  }

  private static void small(String title, boolean rotation, Map<String, String> environment) {
    perStep(
        title,
        rotation ? "granular" : "hooke",
        () ->
            Programs.sweep(SMALL + "rotation: " + rotation, Programs.CORE, environment)
                .secondsPerStep());
  }

  private static void onOtherJdk(Consumer<String> withHome) {
    String home = System.getenv("OTHER_JAVA_HOME");
    if (home == null) {
      print("not timed, as OTHER_JAVA_HOME is not set");
    } else {
      withHome.accept(home);
    }
  }

  static void perStep(String title, String style, DoubleSupplier ours) {
    double[] both = inTurn(style, ours);
    print(
        "%-45s %6.2f us a step a run; LAMMPS (%s) %5.1f us; %5.1f times",
        title, both[0] * 1e6, style, both[1] * 1e6, both[1] / both[0]);
  }

  /** Our figure, and the median of LAMMPS's steps before and after it. */
  static double[] inTurn(String style, DoubleSupplier ours) {
    return inTurn(() -> Programs.lammps(style), ours);
  }

  private static double[] inTurn(DoubleSupplier lammps, DoubleSupplier ours) {
    double[] before = DoubleStream.generate(lammps).limit(LAMMPS_REPEATS).toArray();
    double figure = ours.getAsDouble();
    return new double[] {
      figure,
      Programs.median(
          DoubleStream.concat(
              Arrays.stream(before), DoubleStream.generate(lammps).limit(LAMMPS_REPEATS)))
    };
  }

  private static void files() {
    print(
        "reading a data file: %.1f s for 100,000 disks, %.1f s for 1,000,000",
        EngineCases.reading(10, 10), EngineCases.reading(25, 40));
    double[] dump = Trajectories.dump();
    print(
        "the last frame of a gzipped dump of %.0f MB: %.2f s; unzipping alone %.2f s; %.2f times",
        dump[0], dump[1], dump[2], dump[1] / dump[2]);
  }

  private static void linear() {
    print(
        "both plateaus, with rotation: %.2f s for 1000 disks, %.1f s for 30,000",
        EngineCases.linear(1, 1), EngineCases.linear(5, 6));
  }

  private static void spectrum() {
    double small = EngineCases.spectrum(1000);
    double large = EngineCases.spectrum(10_000);
    print(
        "30 frequencies: %.2f s for 1000 disks, %.1f s for 10,000; %.0f times as long",
        small, large, large / small);
  }

  /** On two cores, each counted for the whole time, from the start of the JVM to the report. */
  private static void answer() {
    double[] both =
        inTurn(
            "hooke",
            () -> {
              Programs.Timing timing =
                  Programs.sweep(Scaling.GRID + "tolerance: 1e-3\n", "0,1", Map.of());
              print(
                  "64 runs at omega = 1e-4 took %.1f cycles on average",
                  Arrays.stream(timing.cycles()).average().orElseThrow());
              return 2 * timing.wallSeconds();
            });
    double lammps = both[1] * 64 * LAMMPS_CYCLES * 2 * Math.PI / (1e-4 * Shear.DEFAULT_DT);
    print(
        "to an answer: %.0f core-seconds; LAMMPS %.0f for %d cycles, extrapolated from %.1f us a step; %.0f times",
        both[0], lammps, LAMMPS_CYCLES, both[1] * 1e6, lammps / both[0]);
  }
}
