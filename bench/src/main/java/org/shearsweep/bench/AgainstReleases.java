package org.shearsweep.bench;

import static org.shearsweep.bench.Programs.print;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.shearsweep.engine.Shear;

/** The cases that time this build and release 3 in turn, and some of them LAMMPS too. */
final class AgainstReleases {
  private AgainstReleases() {}

  /** Prints the seconds of both builds, and returns this one's. */
  private static double compare(String title, Measurement measurement) {
    double[][] both = inTurn(measurement);
    printRatio(title, both[0][0], "release 3", both[1][0]);
    return both[0][0];
  }

  /** Our figures and the release's. Each is the lesser of two, since a shared host slows either. */
  private static double[][] inTurn(Measurement measurement) {
    List<Build> builds = List.of(Build.THIS, Build.release3());
    double[][] least = {builds.get(0).measure(measurement), builds.get(1).measure(measurement)};
    for (int build = 0; build < least.length; build++) {
      double[] first = least[build];
      double[] again = builds.get(build).measure(measurement);
      Arrays.setAll(first, k -> Math.min(first[k], again[k]));
    }
    return least;
  }

  private static void printRatio(String title, double ours, String peer, double theirs) {
    print("%s: %.4g s; %s: %.4g s; %.2f times as fast", title, ours, peer, theirs, theirs / ours);
  }

  static void build() {
    print("release 3 is in %s", Build.release3().home());
  }

  static void slow() {
    double omega = SlowCases.fairOmega();
    double[] both = Compare.inTurn("hooke", () -> compare("a quasistatic cycle", Measurement.SLOW));
    double lammps = both[1] * 2 * Math.PI / (omega * Shear.DEFAULT_DT);
    print(
        "LAMMPS at omega = %.2g, which is within 0.2%%: %.1f s, from %.1f us a step; %.0f times",
        omega, lammps, both[1] * 1e6, lammps / both[0]);
    double stepped = SlowCases.steppedCycle();
    print("our time stepping at omega = 1e-4: %.2f s; %.0f times", stepped, stepped / both[0]);
  }

  static void settled() {
    compare("a settled cycle", Measurement.SETTLED);
  }

  static void flowing() {
    compare("a flowing cycle", Measurement.FLOWING);
  }

  static void spheres() {
    double[][] both = inTurn(Measurement.SPHERES);
    double[] ours = both[0];
    double[] theirs = both[1];
    double step = SphereCases.lammps(SphereCases.prepare()).getAsDouble();
    printRatio("a soil curve", ours[1], "release 3", theirs[1]);
    printRatio("the same in a new JVM", ours[0], "release 3", theirs[0]);
    double lammps =
        step * SphereCases.AMPLITUDES * SphereCases.CYCLES * SphereCases.LAMMPS_STEPS_PER_CYCLE;
    print(
        "LAMMPS: %.0f s, from %.0f us a step; %.0f times, or %.0f in a new JVM; release 3: %.0f and %.0f",
        lammps,
        step * 1e6,
        lammps / ours[1],
        lammps / ours[0],
        lammps / theirs[1],
        lammps / theirs[0]);
  }

  static void sandAlone() {
    compare("a force evaluation of one sand at a strain of 1%", Measurement.SAND_ALONE);
  }

  static void step() {
    compare("a time step of a run, 8 amplitudes <= 1e-3", Measurement.STEP);
  }

  static void alone() {
    Compare.perStep("one run alone", "hooke", () -> compare("a time step", Measurement.ALONE));
  }

  static void heap() {
    double[] ours = Build.THIS.measure(Measurement.HEAP);
    double[] theirs = Build.release3().measure(Measurement.HEAP);
    for (int k = 0; k < ours.length; k++) {
      print(
          "a quasistatic run of 100,000 %s: %.0f bytes each; release 3: %.0f; %.2f times as much",
          k == 0 ? "disks" : "spheres", ours[k], theirs[k], ours[k] / theirs[k]);
    }
  }

  /** Both builds run release 3's sweeps, here and below, since it would refuse newer keys. */
  static void init() {
    String program = Build.release3().home().resolve("shearsweep").toString();
    sweep("init's sweep", Programs.write(Programs.run(Map.of(), program, "init")));
  }

  static void shipped(String name, String... keys) {
    sweep(name, sweepOfRelease3(name), keys);
  }

  static Path sweepOfRelease3(String name) {
    return Build.release3().home().resolve("sweeps").resolve(name);
  }

  /** On one core, from the command to the report. */
  private static void sweep(String title, Path sweep, String... keys) {
    printTimes(
        (title + " " + String.join(" ", keys)).strip(),
        Programs.time(Build.THIS, sweep, Programs.CORE, Map.of(), keys),
        Programs.time(Build.release3(), sweep, Programs.CORE, Map.of(), keys));
  }

  /** On two cores. Every run but a user's first has the launcher's class archive. */
  static void quick(boolean classArchive) {
    printTimes(
        "quick.yaml, " + (classArchive ? "with" : "without") + " the class archive",
        quick(Build.THIS, classArchive),
        quick(Build.release3(), classArchive));
  }

  private static Programs.Times quick(Build build, boolean classArchive) {
    return Programs.time(
        build,
        sweepOfRelease3("quick.yaml"),
        "0,1",
        classArchive ? Programs.withClassArchive(build) : Map.of());
  }

  private static void printTimes(String title, Programs.Times ours, Programs.Times theirs) {
    printRatio(title + ", CPU", ours.cpuSeconds(), "release 3", theirs.cpuSeconds());
    printRatio(title + ", wall", ours.wallSeconds(), "release 3", theirs.wallSeconds());
  }
}
