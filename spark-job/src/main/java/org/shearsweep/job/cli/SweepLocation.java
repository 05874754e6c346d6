package org.shearsweep.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import org.shearsweep.job.input.InputFiles;
import org.shearsweep.job.spark.Cluster;
import org.shearsweep.job.spark.Console;
import org.shearsweep.job.store.Location;
import org.shearsweep.job.sweep.Hash;

/** Finds a sweep file and its packings: where they were written, or where they were shipped to. */
final class SweepLocation implements InputFiles {
  private final String name;
  private final Path sweep;
  private final Configuration hadoop;
  private final boolean shipped;

  private final Console console;

  /** For each file of the working directory that has been opened, the path that it stood for. */
  private final Map<String, Path> standsFor = new HashMap<>();

  SweepLocation(String name, Cluster cluster, Console console) {
    this.console = console;
    this.name = name;
    sweep = Location.of(name);
    hadoop = cluster.hadoop();
    shipped = cluster.driverIsRemote();
  }

  /**
   * Where {@code stage} puts a packing, beside the sweep file, whatever path the file gives for it.
   */
  static String stagedName(String packing) {
    return "staged-" + Hash.text(Hash.of(packing.getBytes(UTF_8)));
  }

  @Override
  public String sweepName() {
    return name;
  }

  @Override
  public InputStream openSweep() throws IOException {
    return open(sweep);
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
        checkOnlyOne(path);
      }
      FileStatus status = files.getFileStatus(path);
      if (status.isDirectory()) {
        throw new IOException("this is a directory; name a file");
      }
      return new ProgressInputStream(files.open(path), status.getLen(), console);
    }
    if (shipped && copy.isFile()) {
      checkOnlyOne(path);
      return new ProgressInputStream(Files.newInputStream(copy.toPath()), copy.length(), console);
    }
    throw new FileNotFoundException(
        "there is no file "
            + Location.show(path)
            + (shipped ? " on the driver's machine; ship it with 'shearsweep stage'" : ""));
  }

  /** Shipping keeps only the last part of a name, so one copy could pass for two files. */
  private void checkOnlyOne(Path path) throws IOException {
    Path other = standsFor.computeIfAbsent(path.getName(), name -> path);
    if (!other.equals(path)) {
      throw new IOException(
          "--files cannot tell "
              + Location.show(path)
              + " from "
              + Location.show(other)
              + ", since it keeps only their last name; ship them with 'shearsweep stage'");
    }
  }
}
