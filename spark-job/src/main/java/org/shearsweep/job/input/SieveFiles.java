package org.shearsweep.job.input;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Sieve;
import org.shearsweep.engine.io.SieveReader;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.Grading;
import org.shearsweep.job.sweep.Run;

/** Reads each sieve curve that a sweep names, once, and checks that the grains can follow it. */
final class SieveFiles {
  /** The most by which the grains may miss the curve, as a share of the mass. */
  private static final double MAX_MASS_ERROR = 0.05;

  /** With more of the mass in one grain, the box would be hardly wider than that grain. */
  private static final double MAX_MASS_IN_ONE_GRAIN = 0.4;

  private final InputFiles files;
  private final InputProblems problems;
  private final Map<String, Optional<Grading>> loaded = new HashMap<>();

  SieveFiles(InputFiles files, InputProblems problems) {
    this.files = files;
    this.problems = problems;
  }

  private static String subject(String name) {
    return "sizes: " + NumberText.printable(name);
  }

  /** Nothing after a mistake. */
  Optional<Grading> load(String name, String where) {
    return loaded.computeIfAbsent(
        name,
        unused -> {
          try (InputStream bytes = files.openPacking(name)) {
            Sieve sieve = SieveReader.read(bytes);
            warnOfOpenEnds(sieve, name, where);
            return Optional.of(Grading.of(name, sieve));
          } catch (FileNotFoundException e) {
            problems.mistake(
                where, subject(name) + " is neither two nor uniform, and " + e.getMessage());
          } catch (IOException e) {
            problems.mistake(where, subject(name) + ": " + e.getMessage());
          }
          return Optional.empty();
        });
  }

  private void warnOfOpenEnds(Sieve sieve, String name, String where) {
    double[] passing = sieve.passing();
    double beyond = passing[0] + 1 - passing[passing.length - 1];
    if (beyond > MAX_MASS_ERROR) {
      problems.warning(
          where,
          "%s: %s of the mass passes the finest sieve or stays on the coarsest; it is given that sieve's size"
              .formatted(subject(name), percent(beyond)));
    }
  }

  /** Checks that there are enough grains to follow the curve. Give it the run with the fewest. */
  void checkCount(Run run, Grading grading, String where) {
    double share = shareOfLargest(grading.sieve(), run.disks(), run.dimension());
    if (share <= MAX_MASS_ERROR) {
      return;
    }
    int enough = 100;
    while (enough <= Packing.MOST_DISKS
        && shareOfLargest(grading.sieve(), enough, run.dimension()) > MAX_MASS_ERROR) {
      enough = String.valueOf(enough).startsWith("2") ? enough / 2 * 5 : enough * 2;
    }
    String raise = enough <= Packing.MOST_DISKS ? "raise it to " + enough + ", or " : "";
    String message =
        "particles: %s is too few to represent the curve of %s, since one grain has %s of the mass; %sleave the finest sieves out of the curve"
            .formatted(run.disks(), subject(grading.name()), percent(share), raise);
    if (share > MAX_MASS_IN_ONE_GRAIN) {
      problems.mistake(where, message);
    } else {
      problems.warning(where, message);
    }
  }

  private static double shareOfLargest(Sieve sieve, int particles, int dimension) {
    double[] masses =
        Arrays.stream(sieve.diameters(particles, dimension))
            .map(d -> Math.pow(d, dimension))
            .toArray();
    return masses[0] / Arrays.stream(masses).sum();
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
