package org.shearsweep.engine.internal.packingfile;

import java.io.IOException;
import java.util.OptionalInt;
import org.shearsweep.engine.internal.textfile.LineReader;
import org.shearsweep.engine.io.PackingFormatException;

/** Reads a text file of several frames. Only the wanted frame is parsed; the others are skipped. */
public abstract class TrajectoryReader {
  final LineReader lines;

  TrajectoryReader(LineReader lines) {
    this.lines = lines;
  }

  /** Skips a frame. False if the file ends in the frame's header, before its grains. */
  abstract boolean skipFrame() throws IOException;

  abstract PackingBuilder readFrame() throws IOException;

  /** The frame of that index, counted from 0, or else the last. */
  public final PackingBuilder read(OptionalInt wanted) throws IOException {
    LineReader.Mark last = lines.mark();
    long whole = 0;
    boolean truncated = false;
    try {
      while (!truncated
          && (wanted.isEmpty() || whole <= wanted.getAsInt())
          && lines.skipToWords()) {
        LineReader.Mark start = lines.mark();
        lines.startFrame();
        truncated = !skipFrame();
        last = truncated ? last : start;
        whole += truncated ? 0 : 1;
      }
    } catch (PackingFormatException failure) {
      throw withLastWhole(failure, whole - 1);
    }
    if (whole == 0) {
      throw lines.error(
          "the file ends before any grains; it was cut short, or is not of a packing");
    }
    checkFrameExists(wanted, whole);
    lines.reset(last);
    PackingBuilder grains;
    try {
      grains = readFrame();
    } catch (PackingFormatException failure) {
      throw withAdviceIfCut(failure, whole - 2);
    }
    grains.frame = describe(wanted, whole);
    if (truncated) {
      grains.doubts.add(
          "it is cut short where frame %s begins, so frame %s is taken"
              .formatted(whole, whole - 1));
    }
    return grains;
  }

  /** If the error is that the file is cut short, adds which frame to ask for instead. */
  static PackingFormatException withAdviceIfCut(PackingFormatException failure, long lastWhole) {
    return String.valueOf(failure.getMessage()).contains("cut short")
        ? withLastWhole(failure, lastWhole)
        : failure;
  }

  private static PackingFormatException withLastWhole(PackingFormatException failure, long frame) {
    return frame < 0
        ? failure
        : new PackingFormatException(
            "%s. The last whole frame is %d, counted from 0; give packing_frame: %2$d",
            failure.getMessage(), frame);
  }

  static void checkFrameExists(OptionalInt wanted, long frames) throws PackingFormatException {
    if (wanted.isPresent() && wanted.getAsInt() >= frames) {
      throw new PackingFormatException(
          "the file has only %d %s, counted from 0; lower packing_frame",
          frames, frames == 1 ? "frame" : "frames");
    }
  }

  /** Names the frame for the user. Empty if the file has only one, and none was asked for. */
  static String describe(OptionalInt wanted, long frames) {
    return wanted.isPresent()
        ? "frame " + wanted.getAsInt()
        : frames == 1 ? "" : "frame " + (frames - 1) + ", the last";
  }
}
