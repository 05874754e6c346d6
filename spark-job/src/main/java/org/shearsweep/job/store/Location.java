package org.shearsweep.job.store;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.shearsweep.job.sweep.BadInputException;

/** Turns what a user typed into a Hadoop path, and finds its file system. */
public final class Location {
  private static final Pattern HAS_SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*");

  private Location() {}

  public static boolean isUri(String text) {
    return HAS_SCHEME.matcher(text).matches();
  }

  /** Anything but a URI is a local path, whatever Hadoop's default file system is. */
  public static Path of(String text) {
    try {
      return isUri(text)
          ? new Path(text)
          : new Path("file", null, new File(text).getAbsoluteFile().toURI().getPath());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(text + ": not a path or a URI (" + e.getMessage() + ")");
    }
  }

  /** The path as the user would type it. */
  public static String show(Path path) {
    return isLocal(path) ? path.toUri().getPath() : path.toString();
  }

  private static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  public static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    if (isLocal(path)) {
      FileSystem local = new PlainLocalFileSystem();
      local.initialize(URI.create("file:///"), hadoop);
      return local;
    }
    String scheme = path.toUri().getScheme();
    try {
      FileSystem.getFileSystemClass(scheme, hadoop);
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          "%s: no Hadoop connector for '%s' is on the class path; add its jars (for s3a, hadoop-aws) with SHEARSWEEP_CLASSPATH, or spark-submit's --packages"
              .formatted(path, scheme));
    }
    return path.getFileSystem(hadoop);
  }
}
