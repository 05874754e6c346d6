package org.shearsweep.job.store;

import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Abortable;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The files under one directory, by relative name. A file appears whole or not at all: it is
 * written under a temporary name, as a draft, and then published by renaming.
 */
public final class Storage implements Serializable {
  private static final long serialVersionUID = 1;

  static final String DRAFTS = "_store/drafts";
  private static final int TRIES_TO_READ = 4;

  /** Fills a file. */
  public interface Content {
    void writeTo(FSDataOutputStream out) throws IOException;
  }

  interface ContentReader<T> {
    T read(FSDataInputStream in) throws IOException;
  }

  private interface Action<T> {
    T run() throws IOException;
  }

  private final URI root;
  private final SerializableConfiguration hadoop;
  private final @Nullable String token;
  private transient @Nullable FileSystem fileSystem;

  public Storage(String location, Configuration hadoop) {
    root = Location.of(location).toUri();
    this.hadoop = new SerializableConfiguration(hadoop);
    token = null;
  }

  private Storage(Storage same, String token) {
    root = same.root;
    hadoop = same.hadoop;
    this.token = token;
  }

  /** A view of the same files that refuses every change once the file {@code token} is gone. */
  Storage whileExists(String token) {
    return new Storage(this, token);
  }

  /** Throws if its driver has lost the {@link DirectoryLease}. */
  public void checkClaim() {
    if (token != null && !exists(token)) {
      throw new StorageException(
          "this run has lost its claim on "
              + show("")
              + ", and has stopped writing: another took it for dead after a pause, or the directory was removed");
    }
  }

  private FileSystem fs() throws IOException {
    if (fileSystem == null) {
      fileSystem = Location.fileSystem(new Path(root), hadoop.value());
    }
    return fileSystem;
  }

  private Path path(String name) {
    return name.isEmpty()
        ? new Path(root)
        : new Path(new Path(root), new Path(null, null, "./" + name));
  }

  /** The file as the user would name it. */
  public String show(String name) {
    return Location.show(path(name));
  }

  /** Turns any I/O error into a {@link StorageException} that names the file. */
  private <T> T perform(String doing, String name, Action<T> action) {
    try {
      return action.run();
    } catch (IOException e) {
      throw new StorageException(doing, show(name), e);
    } catch (FSError | UncheckedIOException e) {
      // The local file system reports a full disk as an Error.
      throw new StorageException(doing, show(name), Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  public boolean exists(String name) {
    return perform("look for", name, () -> fs().exists(path(name)));
  }

  public boolean isFile(String name) {
    return exists(name) && perform("look at", name, () -> fs().getFileStatus(path(name)).isFile());
  }

  /**
   * The names in a directory, sorted, since no file system promises an order. None if it is
   * missing.
   */
  public List<String> list(String directory) {
    return perform(
        "list",
        directory,
        () -> {
          try {
            return Arrays.stream(fs().listStatus(path(directory)))
                .map(status -> status.getPath().getName())
                .filter(name -> !name.startsWith("."))
                .sorted()
                .toList();
          } catch (FileNotFoundException missing) {
            return List.of();
          }
        });
  }

  public long length(String name) {
    return perform("look at", name, () -> fs().getFileStatus(path(name)).getLen());
  }

  /** How much more can be written; the largest long if the file system does not say. */
  public long freeBytes() {
    try {
      return fs().getStatus(path("")).getRemaining();
    } catch (IOException | UnsupportedOperationException e) {
      return Long.MAX_VALUE;
    }
  }

  public FSDataInputStream open(String name) {
    return perform("read", name, () -> fs().open(path(name)));
  }

  /** Empty if there is no such file. If HDFS finds a corrupt block, the bytes before it. */
  public Optional<byte[]> read(String name) {
    return read(
        name,
        in -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          try {
            in.transferTo(bytes);
          } catch (ChecksumException corrupt) {
            return bytes.toByteArray();
          }
          return bytes.toByteArray();
        });
  }

  /** Empty if there is no such file. */
  <T> Optional<T> read(String name, ContentReader<T> reader) {
    return perform(
        "read",
        name,
        () -> {
          for (int tries = 1; ; tries++) {
            try (FSDataInputStream in = fs().open(path(name))) {
              return Optional.of(reader.read(in));
            } catch (IOException e) {
              if (!fs().exists(path(name))) {
                return Optional.empty();
              }
              // S3A and HDFS fail a read if the file is replaced meanwhile, as a heartbeat file
              // often is.
              if (tries == TRIES_TO_READ) {
                throw e;
              }
            }
          }
        });
  }

  public void write(String name, byte[] bytes) {
    write(name, out -> out.write(bytes));
  }

  /** Creates or replaces a file. */
  public void write(String name, Content content) {
    Draft draft = new Draft(name);
    draft.write(
        out -> {
          try (out) {
            content.writeTo(out);
          }
        });
    publish(draft.name(), name);
  }

  /** A temporary file, to be published as {@code target}. The driver removes abandoned ones. */
  public final class Draft {
    private final String target;
    private final String name = DRAFTS + "/" + UUID.randomUUID();
    private final FSDataOutputStream out;

    public Draft(String target) {
      checkClaim();
      this.target = target;
      out = perform("write", target, () -> fs().create(path(name), false));
    }

    public String name() {
      return name;
    }

    public FSDataOutputStream stream() {
      return out;
    }

    /** Appends to the draft. An error names the target, which is the file that the user knows. */
    public void write(Content more) {
      perform(
          "write",
          target,
          () -> {
            more.writeTo(out);
            return name;
          });
    }
  }

  /** Renames a file atomically, replacing any file of the new name. */
  public void publish(String draft, String name) {
    checkClaim();
    perform(
        "write",
        name,
        () -> {
          Path target = path(name);
          Path source = path(draft);
          fs().mkdirs(target.getParent());
          if (fs().hasPathCapability(target, "fs.capability.outputstream.abortable")) {
            upload(source, target);
          } else if (!fs().rename(source, target)) {
            // HDFS's plain rename will not replace a file; this one does, atomically.
            FileContext.getFileContext(fs().getUri(), hadoop.value())
                .rename(source, target, Options.Rename.OVERWRITE);
          }
          return name;
        });
  }

  /**
   * S3 has no rename, and S3A cannot copy over an existing object. But an upload becomes visible
   * only when it is closed, so uploading the draft again is atomic.
   */
  private void upload(Path source, Path target) throws IOException {
    try (InputStream in = fs().open(source);
        FSDataOutputStream out = fs().create(target, true)) {
      try {
        in.transferTo(out);
      } catch (IOException | RuntimeException e) {
        ((Abortable) out).abort();
        throw e;
      }
    }
    fs().delete(source, false);
  }

  /** Deletes a file, or a directory with all that it holds. */
  public void delete(String name) {
    checkClaim();
    perform("delete", name, () -> fs().delete(path(name), true));
  }
}
