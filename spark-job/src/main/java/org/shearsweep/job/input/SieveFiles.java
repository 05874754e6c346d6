package org.shearsweep.job.input;

import static java.util.Objects.requireNonNull;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.shearsweep.engine.Sieve;
import org.shearsweep.engine.io.SieveReader;
import org.shearsweep.engine.io.SieveSheet;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.Grading;
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.NumberFormat;

/** Reads each sieve curve that a sweep names, once, and checks that the grains can follow it. */
final class SieveFiles {
  /** The most by which the grains may miss the curve, as a share of the mass. */
  private static final double MAX_MASS_ERROR = 0.05;

  /** With more of the mass in one grain, the box would be hardly wider than that grain. */
  private static final double MAX_MASS_IN_ONE_GRAIN = 0.4;

  private static final double WIDEST_SIZE_RATIO = 100;

  private static final int[] ADVISED_COUNTS = {
    50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000
  };

  private final InputFiles files;
  private final InputProblems problems;
  private final Map<String, Optional<SieveSheet>> loaded = new HashMap<>();

  SieveFiles(InputFiles files, InputProblems problems) {
    this.files = files;
    this.problems = problems;
  }

  private static String subject(String name) {
    return "sizes: " + NumberText.printable(name);
  }

  /** Nothing after a mistake. */
  Optional<Grading> load(String name, String where) {
    return loaded
        .computeIfAbsent(name, unused -> read(name, where))
        .map(sheet -> Grading.of(name, sheet.sieve()));
  }

  private Optional<SieveSheet> read(String name, String where) {
    List<String> parts = Grading.parts(name);
    try (InputStream bytes = files.openPacking(parts.get(0))) {
      SieveSheet sheet = SieveReader.examine(bytes, parts.subList(1, parts.size()));
      problems.packing(name, description(sheet));
      warnOfOpenEnds(sheet.sieve(), name, where);
      return Optional.of(sheet);
    } catch (FileNotFoundException e) {
      String hint = parts.get(0).contains("|") ? "; after a file, name two columns or none" : "";
      problems.mistake(
          where, subject(name) + " is neither two nor uniform, and " + e.getMessage() + hint);
    } catch (IOException e) {
      problems.mistake(where, subject(name) + ": " + e.getMessage());
    }
    return Optional.empty();
  }

  private static String description(SieveSheet sheet) {
    List<String> headings = sheet.headings().stream().map(NumberText::quote).toList();
    return "read %sas %s; D50 = %s, C_u = %s"
        .formatted(
            headings.isEmpty() ? "" : "the columns " + String.join(" and ", headings) + " ",
            sheet.reading(),
            size(sheet, sheet.sizePassing(0.5)),
            NumberFormat.rounded(sheet.sizePassing(0.6) / sheet.sizePassing(0.1), 3));
  }

  private static String size(SieveSheet sheet, double size) {
    return NumberFormat.rounded(size, 3) + (sheet.hasUnit() ? " mm" : "");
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

  /**
   * Checks that a grid's grains can follow the curve, and returns the smallest diameter among them.
   */
  double checkCount(Grid grid, Grading grading, String where) {
    SieveSheet sheet = requireNonNull(loaded.get(grading.name())).orElseThrow();
    Counts counts =
        new Counts(grid.run(0).grainCount(), grid.last().grainCount(), grid.last().dimension());
    double share = shareOfLargest(grading.sieve(), counts.fewest, counts.dimension);
    double smallest = counts.smallestDiameter(grading.sieve());
    if (smallest * WIDEST_SIZE_RATIO < 1) {
      problems.mistake(
          where,
          subject(grading.name())
              + ": the largest grain would be more than the limit of 100 times the smallest; "
              + advice(sheet, counts));
    } else if (share > MAX_MASS_ERROR) {
      String message =
          "particles: %s is too few to represent the curve of %s, since one grain has %s of the mass; %s"
              .formatted(
                  counts.fewest, subject(grading.name()), percent(share), advice(sheet, counts));
      if (share > MAX_MASS_IN_ONE_GRAIN) {
        problems.mistake(where, message);
      } else {
        problems.warning(where, message);
      }
    }
    return smallest;
  }

  /** The fewest and the most grains of a grid's runs. */
  private record Counts(int fewest, int most, int dimension) {
    double smallestDiameter(Sieve sieve) {
      return Arrays.stream(sieve.diameters(most, dimension)).min().orElseThrow();
    }

    Counts atLeast(int count) {
      return new Counts(count, Math.max(count, most), dimension);
    }

    boolean canFollow(Sieve sieve) {
      return shareOfLargest(sieve, fewest, dimension) <= MAX_MASS_ERROR
          && smallestDiameter(sieve) * WIDEST_SIZE_RATIO >= 1;
    }
  }

  /**
   * The remedy that keeps the most sieves. Each is tried, since more grains also reach finer sizes.
   */
  private static String advice(SieveSheet sheet, Counts counts) {
    for (int leftOut = 0; leftOut < sheet.sizes().length - 1; leftOut++) {
      Sieve sieve = sheet.withoutFinest(leftOut).sieve();
      String shorten =
          "leave out the sieves finer than "
              + size(sheet, sheet.sizes()[leftOut])
              + ", counting what they held as the pan's";
      if (counts.canFollow(sieve)) {
        return shorten;
      }
      OptionalInt enough =
          IntStream.of(ADVISED_COUNTS)
              .filter(n -> n > counts.fewest && counts.atLeast(n).canFollow(sieve))
              .findFirst();
      if (enough.isPresent()) {
        return "raise particles to " + enough.getAsInt() + (leftOut == 0 ? "" : ", and " + shorten);
      }
    }
    return "give a curve over a narrower range of sizes";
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
