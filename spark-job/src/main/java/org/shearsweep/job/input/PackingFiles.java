package org.shearsweep.job.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.engine.io.PackingReader;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.PackingSource;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;

/** Reads each packing that a sweep names, once. */
final class PackingFiles {
  // Without springs, only the form of the normal force decides whether a packing is at rest.
  private static final ContactLaw LINEAR = ContactLaw.of(0, 0);
  private static final ContactLaw HERTZ = ContactLaw.hertz(0, 1, 0);

  /** A packing that has been read. */
  record Loaded(PackingSource source, Packing packing) {}

  private record Request(String name, PackingReader reader) {}

  private final InputFiles files;
  private final Findings findings;
  private final Map<Request, Optional<Packing>> loaded = new HashMap<>();

  PackingFiles(InputFiles files, Findings findings) {
    this.files = files;
    this.findings = findings;
  }

  /**
   * The file, read as the run's box and frame say, and judged under its law. Nothing after a
   * mistake.
   *
   * @param scaled whether it is to be brought to a pressure, and so relaxed in any case
   */
  Optional<Loaded> load(String name, Run run, boolean scaled, String where) {
    double lx = run.get(Parameter.BOX_X);
    double ly = run.get(Parameter.BOX_Y);
    double tilt = run.get(Parameter.BOX_TILT);
    double lz = run.get(Parameter.BOX_Z);
    boolean boxed = !Double.isNaN(lx + ly);
    if (!boxed && DoubleStream.of(lx, ly, lz, tilt).anyMatch(Double::isFinite)) {
      findings.mistake(where, "packing: a box needs both box_x and box_y");
      return Optional.empty();
    }
    PackingReader reader =
        new PackingReader(
            boxed
                ? Optional.of(
                    new Box(lx, ly, Double.isNaN(tilt) ? 0 : tilt, Double.isNaN(lz) ? 0 : lz))
                : Optional.empty(),
            Double.isNaN(run.get(Parameter.PACKING_FRAME))
                ? OptionalInt.empty()
                : OptionalInt.of(run.getInt(Parameter.PACKING_FRAME)));
    return loaded
        .computeIfAbsent(new Request(name, reader), request -> read(request, where))
        .map(
            packing -> {
              boolean atRest = packing.isAtRest(run.isHertzian() ? HERTZ : LINEAR);
              if (!atRest && !scaled) {
                findings.warning(where, subject(name) + unrest(packing, run.isHertzian()));
              }
              return new Loaded(
                  new PackingSource(name, hash(packing), packing.size(), atRest), packing);
            });
  }

  private static String subject(String name) {
    return "packing: " + name.replaceAll("\\p{Cc}", "?");
  }

  private static String unrest(Packing packing, boolean hertzian) {
    ContactLaw law = hertzian ? HERTZ : LINEAR;
    return " is not at rest (a net force of "
        + NumberFormat.rounded(packing.unbalancedForce(law) / packing.stiffness(law), 2)
        + " k_n d on one grain); it is relaxed before it is sheared"
        + (packing.isAtRest(hertzian ? LINEAR : HERTZ)
            ? ". It would be at rest with contact: " + (hertzian ? "linear" : "hertz")
            : "");
  }

  private Optional<Packing> read(Request request, String where) {
    String subject = subject(request.name());
    try (InputStream bytes = files.openPacking(request.name())) {
      return Optional.of(request.reader().read(bytes));

    } catch (IOException e) {
      findings.mistake(where, subject + ": " + e.getMessage());
    } catch (OutOfMemoryError e) {
      findings.mistake(
          where,
          subject
              + ": too large for Java's heap; raise it with SHEARSWEEP_JAVA_OPTS=-Xmx8g, or spark-submit's --driver-memory");
    }
    return Optional.empty();
  }

  /** The labels affect no number. */
  private static long hash(Packing p) {
    return Hash.of(
        Codec.encode(Packing.of(p.box(), p.diameters(), p.centres()), Codec::writePacking));
  }

  /** By hash. */
  Map<Long, Packing> packings() {
    return loaded.values().stream()
        .flatMap(Optional::stream)
        .collect(Collectors.toMap(PackingFiles::hash, packing -> packing, (a, b) -> a));
  }
}
