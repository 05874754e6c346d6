package org.shearsweep.job.plan;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

/**
 * Estimates what runs add to a results directory.
 *
 * @param bytes in the store, the tables, the frames and the report
 * @param frameBytes the part of that which is frames
 * @param frameFiles the files that hold those
 */
public record DiskUse(double bytes, double frameBytes, long frameFiles) {
  /** The report with its scripts, and empty tables. */
  private static final double BYTES_OF_A_DIRECTORY = 1.4e6;

  // In the store and in the tables together.
  private static final double BYTES_OF_A_RUN = 2500;
  private static final double BYTES_OF_A_CYCLE = 100;
  private static final double BYTES_OF_A_LOOP_POINT = 125;
  private static final double BYTES_OF_THE_PLATEAUS = 3000;

  /** The dump of the grains, that of the contacts, and the record of their lengths. */
  private static final int FILES_OF_FRAMES = 3;

  double bytesWithoutFrames() {
    return bytes - frameBytes;
  }

  public static DiskUse of(Sweep sweep, Collection<RunRequest> requests) {
    Costs costs = Costs.usual(Speeds.typical(1));
    Set<Long> packings = new HashSet<>();
    double bytes = BYTES_OF_A_DIRECTORY;
    double frameBytes = 0;
    long frameFiles = 0;
    for (RunRequest request : requests) {
      Run run = request.run(sweep);
      Output output = request.output();
      bytes +=
          BYTES_OF_A_RUN
              + BYTES_OF_A_CYCLE * costs.cycles(run)
              + BYTES_OF_A_LOOP_POINT * (output.loopSamples() + 2 * Costs.pathRows(run));
      if (run.system().isManyBody()) {
        // Each run is stored with the packing that it ended in.
        double packing = bytesOfAPacking(run);
        bytes += packing;
        bytes += packings.add(new PackingSpec(run).id()) ? packing + BYTES_OF_THE_PLATEAUS : 0;
      }
      if (output.frames() > 0) {
        // One more frame closes the cycle.
        frameBytes += (output.frames() + 1) * bytesOfAFrame(run);
        frameFiles += FILES_OF_FRAMES;
      }
    }
    return new DiskUse(bytes + frameBytes, frameBytes, frameFiles);
  }

  /** Its grains, and a spring for each contact with friction. */
  private static double bytesOfAPacking(Run run) {
    boolean flat = run.dimension() == 2;
    double rolling = run.get(Parameter.ROLLING) > 0 ? (flat ? 8 : 24) : 0;
    double interlocking = run.get(Parameter.INTERLOCKING) > 0 ? (flat ? 16 : 32) : 0;
    double spring = run.get(Parameter.MU) > 0 ? (flat ? 24 : 44) + rolling + interlocking : 0;
    return run.grainCount() * ((flat ? 28 : 36) + spring * contactsPerGrain(run));
  }

  /** A line of text for each grain and each contact. */
  private static double bytesOfAFrame(Run run) {
    boolean flat = run.dimension() == 2;
    return run.grainCount() * ((flat ? 170 : 290) + (flat ? 90 : 190) * contactsPerGrain(run));
  }

  private static double contactsPerGrain(Run run) {
    if (run.system() == GrainSystem.LATTICE) {
      return run.dimension() == 2 ? 3 : 6;
    }
    // Grains that resist rolling jam with fewer.
    return run.get(Parameter.ROLLING) + run.get(Parameter.INTERLOCKING) > 0
        ? 1.7
        : run.dimension() == 2 ? 2.25 : 2.9;
  }
}
