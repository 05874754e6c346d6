package org.shearsweep.job.input;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.engine.io.PackingDiagnosis;
import org.shearsweep.engine.io.PackingFile;
import org.shearsweep.engine.io.PackingReader;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.ContactLaws;
import org.shearsweep.job.sweep.Hash;
import org.shearsweep.job.sweep.PackingSource;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.SweepWarning;

/** Reads each packing that a sweep names, once. */
final class PackingFiles {
  /** A packing that has been read. */
  record Loaded(PackingSource source, Packing packing) {}

  private record Request(String name, PackingReader reader) {}

  private final InputFiles files;
  private final InputProblems problems;
  private final Map<Request, Optional<PackingFile>> loaded = new HashMap<>();
  private final Map<Long, String> names = new HashMap<>();

  PackingFiles(InputFiles files, InputProblems problems) {
    this.files = files;
    this.problems = problems;
  }

  /**
   * The file, read as the run's box and frame say, and judged under its law. Nothing after a
   * mistake.
   *
   * @param scaled whether it is to be brought to a pressure, and so relaxed in any case
   */
  Optional<Loaded> load(String name, Run run, boolean scaled, String where) {
    double tilt = run.get(Parameter.BOX_TILT);
    // If only two sides are given, they span the plane of the grains, whichever plane that is.
    double[] sides =
        Stream.of(Parameter.BOX_X, Parameter.BOX_Y, Parameter.BOX_Z)
            .mapToDouble(run::get)
            .filter(Double::isFinite)
            .toArray();
    boolean boxed = sides.length > 1;
    if (!boxed && (sides.length > 0 || Double.isFinite(tilt))) {
      problems.mistake(where, "packing: a box needs both box_x and box_y");
      return Optional.empty();
    }
    double depth = sides.length > 2 ? sides[2] : 0;
    Box box = boxed ? new Box(sides[0], sides[1], Double.isNaN(tilt) ? 0 : tilt, depth) : null;
    double frame = run.get(Parameter.PACKING_FRAME);
    PackingReader reader =
        new PackingReader(
            Optional.ofNullable(box),
            Double.isNaN(frame) ? OptionalInt.empty() : OptionalInt.of((int) frame));
    Optional<PackingFile> file =
        loaded.computeIfAbsent(new Request(name, reader), request -> read(request, where));
    if (file.isEmpty()) {
      return Optional.empty();
    }
    ContactLaw law = ContactLaws.normalOnly(run.contactModel(), run::get);
    PackingDiagnosis diagnosis = new PackingDiagnosis(file.get(), law);
    PackingFindings told = new PackingFindings(file.get(), diagnosis, scaled, boxed);
    Packing packing = file.get().packing();
    // A file's friction springs may exceed a run's Coulomb limit, so with any it is relaxed first.
    boolean ready = diagnosis.isAtRest() && packing.springs().isEmpty();
    PackingSource source = new PackingSource(name, hash(packing), packing.size(), ready);
    String first = names.computeIfAbsent(source.hash(), any -> name);
    String duplicate =
        "; the same grains as "
            + NumberText.printable(first)
            + ", so equal runs are listed under one name";
    problems.packing(name, told.description() + (first.equals(name) ? "" : duplicate));
    for (PackingFindings.Finding finding : told.findings()) {
      problems.warning(where, SweepWarning.ofFile(source, finding.kind(), finding.message()));
    }
    return Optional.of(new Loaded(source, packing));
  }

  private Optional<PackingFile> read(Request request, String where) {
    String subject = "packing: " + NumberText.printable(request.name());
    try {
      return Optional.of(request.reader().examine(() -> files.openPacking(request.name())));
    } catch (IOException e) {
      problems.mistake(where, subject + ": " + e.getMessage());
    } catch (OutOfMemoryError e) {
      problems.mistake(
          where,
          subject
              + ": too large for Java's heap; raise it with SHEARSWEEP_JAVA_OPTS=-Xmx8g, or spark-submit's --driver-memory");
    }
    return Optional.empty();
  }

  /** Leaves out the grains' ids and other labels, which affect no result. */
  private static long hash(Packing p) {
    return Hash.of(
        Codec.encode(
            Packing.of(p.box(), p.diameters(), p.centres()).withSprings(p.springs()),
            Codec::writePacking));
  }

  /** The packings that were read, by the hash of their contents. */
  Map<Long, Packing> packings() {
    return loaded.values().stream()
        .flatMap(Optional::stream)
        .map(PackingFile::packing)
        .collect(Collectors.toMap(PackingFiles::hash, packing -> packing, (a, b) -> a));
  }
}
