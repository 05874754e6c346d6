package org.shearsweep.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.io.LammpsWriter;
import org.shearsweep.engine.io.PackingReader;

/** Finding the last frame of a gzipped trajectory, against only unzipping it. */
final class Trajectories {
  private static final int FRAMES_IN_A_MEMBER = 100;
  private static final int MEMBERS = 50;

  private Trajectories() {}

  /**
   * Megabytes of text, then the seconds for reading and for unzipping. Each frame has 1000 disks.
   */
  static double[] dump() {
    StringBuilder frame = new StringBuilder();
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (Writer zipped = new OutputStreamWriter(new GZIPOutputStream(member), UTF_8)) {
      LammpsWriter.writeDisks(List.of(new Frame(0, 0, Reference.tiled(1, 1), List.of())), frame);
      zipped.write(frame.toString().repeat(FRAMES_IN_A_MEMBER));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    IntStream.range(0, MEMBERS).forEach(k -> file.writeBytes(member.toByteArray()));
    byte[] bytes = file.toByteArray();
    return new double[] {
      1e-6 * frame.length() * FRAMES_IN_A_MEMBER * MEMBERS,
      seconds(() -> PackingReader.DEFAULT.read(new ByteArrayInputStream(bytes))),
      seconds(
          () ->
              new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16)
                  .transferTo(OutputStream.nullOutputStream()))
    };
  }

  private interface ContactQuantity {
    void run() throws IOException;
  }

  private static double seconds(ContactQuantity reading) {
    return EngineCases.medianSeconds(
        3,
        () -> {
          try {
            reading.run();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
