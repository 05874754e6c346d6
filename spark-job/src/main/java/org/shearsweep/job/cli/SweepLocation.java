package org.shearsweep.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.input.InputFiles;
import org.shearsweep.job.spark.Cluster;
import org.shearsweep.job.spark.Console;
import org.shearsweep.job.store.Location;
import org.shearsweep.job.sweep.Hash;

/** Opens a sweep file and its packings, or their copies from {@code stage} or {@code --files}. */
final class SweepLocation implements InputFiles {
  /** The name of a sweep on standard input. Its files are relative to the working directory. */
  private static final String STANDARD_INPUT = "-";

  /** Above the limit of a sweep file in any encoding, so that the parser refuses what was cut. */
  private static final int MOST_INPUT_BYTES = 8 << 20;

  private final String name;
  private final Path sweep;
  private final Configuration hadoop;
  private final boolean shipped;

  private final Console console;

  /** For each copy opened in the working directory, the path that the sweep gave for it. */
  private final Map<String, Path> originalPaths = new HashMap<>();

  /**
   * Kept because a sweep is opened once for each point, and standard input can be read only once.
   */
  private byte @Nullable [] standardInput;

  SweepLocation(String name, Cluster cluster, Console console) {
    this.console = console;
    this.name = name;
    sweep = Location.of(name);
    hadoop = cluster.hadoop();
    shipped = cluster.driverIsRemote();
  }

  /** The name of the copy that {@code stage} puts beside the sweep file. */
  static String stagedName(String packing) {
    return "staged-" + Hash.text(Hash.of(packing.getBytes(UTF_8)));
  }

  @Override
  public String sweepName() {
    return name.equals(STANDARD_INPUT) ? "the sweep" : name;
  }

  @Override
  public InputStream openSweep() throws IOException {
    if (!name.equals(STANDARD_INPUT)) {
      return open(sweep);
    }
    if (standardInput == null) {
      standardInput = System.in.readNBytes(MOST_INPUT_BYTES);
    }
    return new ByteArrayInputStream(standardInput);
  }

  @Override
  public InputStream openPacking(String packing) throws IOException {
    Path staged = beside(stagedName(packing));
    if (Location.fileSystem(staged, hadoop).exists(staged)) {
      return open(staged);
    }
    // A sweep file written on Windows should work on the cluster.
    String portable =
        packing
            .replace('\\', '/')
            .replaceFirst("^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home")));
    return open(
        Location.isUri(portable) || new File(portable).isAbsolute()
            ? Location.of(portable)
            : beside(portable));
  }

  private Path beside(String relative) {
    return new Path(sweep.getParent(), new Path(null, null, "./" + relative));
  }

  private InputStream open(Path path) throws IOException {
    FileSystem files = Location.fileSystem(path, hadoop);
    // YARN and Kubernetes put spark-submit's --files in the driver's working directory.
    File copy = new File(path.getName());
    if (files.exists(path)) {
      if (shipped && path.equals(Location.of(copy.getPath()))) {
        checkUnambiguous(path);
      }
      FileStatus status = files.getFileStatus(path);
      if (status.isDirectory()) {
        throw new IOException("this is a directory; name a file");
      }
      return new ProgressInputStream(files.open(path), status.getLen(), console);
    }
    if (shipped && copy.isFile()) {
      checkUnambiguous(path);
      return new ProgressInputStream(Files.newInputStream(copy.toPath()), copy.length(), console);
    }
    throw new FileNotFoundException(
        "there is no file "
            + Location.show(path)
            + (shipped ? " on the driver's machine; ship it with 'shearsweep stage'" : ""));
  }

  /** {@code --files} drops directories from names, so one copy could be taken for two files. */
  private void checkUnambiguous(Path path) throws IOException {
    Path other = originalPaths.computeIfAbsent(path.getName(), name -> path);
    if (!other.equals(path)) {
      throw new IOException(
          "--files cannot tell %s from %s, since it keeps only their last name; ship them with 'shearsweep stage'"
              .formatted(Location.show(path), Location.show(other)));
    }
  }
}
