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
  /** A packing that has been read. */
  record Loaded(PackingSource source, Packing packing) {}

  private record Request(String name, PackingReader reader) {}

  private final InputFiles files;
  private final Findings findings;
  private final Map<Request, Optional<Loaded>> loaded = new HashMap<>();

  PackingFiles(InputFiles files, Findings findings) {
    this.files = files;
    this.findings = findings;
  }

  /** The file, read as the run's box and frame say. Nothing after a mistake. */
  Optional<Loaded> load(String name, Run run, String where) {
    double lx = run.get(Parameter.BOX_X);
    double ly = run.get(Parameter.BOX_Y);
    double tilt = run.get(Parameter.BOX_TILT);
    boolean boxed = !Double.isNaN(lx + ly);
    if (!boxed && DoubleStream.of(lx, ly, tilt).anyMatch(Double::isFinite)) {
      findings.mistake(where, "packing: a box needs both box_x and box_y");
      return Optional.empty();
    }
    PackingReader reader =
        new PackingReader(
            boxed ? Optional.of(new Box(lx, ly, Double.isNaN(tilt) ? 0 : tilt)) : Optional.empty(),
            Double.isNaN(run.get(Parameter.PACKING_FRAME))
                ? OptionalInt.empty()
                : OptionalInt.of(run.getInt(Parameter.PACKING_FRAME)));
    return loaded.computeIfAbsent(new Request(name, reader), request -> read(request, where));
  }

  private Optional<Loaded> read(Request request, String where) {
    String subject = "packing: " + request.name().replaceAll("\\p{Cc}", "?");
    try (InputStream bytes = files.openPacking(request.name())) {
      Packing packing = request.reader().read(bytes);
      boolean atRest = packing.isAtRest();
      if (!atRest) {
        findings.warning(
            where,
            subject
                + " is not at rest (a net force of "
                + NumberFormat.rounded(packing.unbalancedForce(), 2)
                + " k_n d on one disk); it is relaxed before it is sheared");
      }
      return Optional.of(
          new Loaded(
              new PackingSource(request.name(), hash(packing), packing.size(), atRest), packing));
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
        Codec.encode(Packing.of(p.box(), p.diameters(), p.x(), p.y()), Codec::writePacking));
  }

  /** By hash. */
  Map<Long, Packing> packings() {
    return loaded.values().stream()
        .flatMap(Optional::stream)
        .collect(Collectors.toMap(l -> l.source().hash(), Loaded::packing, (a, b) -> a));
  }
}
