package org.shearsweep.job.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlobStoreTest {
  @TempDir Path temp;

  @Test
  void damageToABundleLosesOnlyTheValueThatItTouches() throws IOException {
    Storage storage = new Storage(temp.toString(), new Configuration());
    new BlobStore(storage, "values")
        .putAll(new TreeMap<>(Map.of(-1L, new byte[] {1}, 2L, new byte[] {2}, 3L, new byte[] {3})));
    try (Stream<Path> files = Files.list(temp.resolve("values"))) {
      Path bundle = files.findFirst().orElseThrow();
      byte[] bytes = Files.readAllBytes(bundle);
      bytes[bytes.length - 1]++;
      Files.write(bundle, bytes);
    }
    List<String> notices = new ArrayList<>();
    BlobStore values = new BlobStore(storage, "values");

    assertThat(values.getBytes(3, notices::add)).isEmpty();
    assertThat(values.getBytes(-1, notices::add)).contains(new byte[] {1});
    assertThat(values.getBytes(2, notices::add)).contains(new byte[] {2});
    assertThat(notices).singleElement().asString().contains("is damaged");
  }

  /** Fails every other read, as S3A does when an object has been replaced since it was opened. */
  public static final class Changing extends RawLocalFileSystem {
    private int reads;

    @Override
    public URI getUri() {
      return URI.create("changing:///");
    }

    @Override
    public FSDataInputStream open(org.apache.hadoop.fs.Path file, int buffer) throws IOException {
      if (reads++ % 2 == 0) {
        throw new IOException("the remote file has changed");
      }
      return super.open(file, buffer);
    }
  }

  @Test
  void aFileThatChangesUnderAReadIsReadAgain() throws IOException {
    Configuration hadoop = new Configuration();
    hadoop.set("fs.changing.impl", Changing.class.getName());
    Files.write(temp.resolve("claim"), new byte[] {7});

    assertThat(new Storage("changing:" + temp, hadoop).read("claim")).contains(new byte[] {7});
  }
}
