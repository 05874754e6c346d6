package org.shearsweep.engine.io;

import java.io.IOException;
import java.util.OptionalInt;

/** A text of frames. Only the one that is wanted is parsed; the others are passed over. */
abstract class Trajectory {
  final Lines lines;

  Trajectory(Lines lines) {
    this.lines = lines;
  }

  /** Passes over a frame. False if the file ends before the frame comes to its grains. */
  abstract boolean skipFrame() throws IOException;

  abstract Disks readFrame() throws IOException;

  /** The frame of that index, counted from 0, or else the last. */
  final Disks read(OptionalInt wanted) throws IOException {
    Lines.Mark last = lines.mark();
    long whole = 0;
    boolean stump = false;
    try {
      while (!stump && (wanted.isEmpty() || whole <= wanted.getAsInt()) && lines.skipToWords()) {
        Lines.Mark start = lines.mark();
        lines.startFrame();
        stump = !skipFrame();
        last = stump ? last : start;
        whole += stump ? 0 : 1;
      }
    } catch (PackingFormatException refusal) {
      throw withLastWhole(refusal, whole - 1);
    }
    if (whole == 0) {
      throw lines.refuse(
          "the file ends before any grains; it was cut short, or is not of a packing");
    }
    checkHas(wanted, whole);
    lines.reset(last);
    Disks disks;
    try {
      disks = readFrame();
    } catch (PackingFormatException refusal) {
      throw ifCut(refusal, whole - 2);
    }
    disks.frame = describe(wanted, whole);
    if (stump) {
      disks.doubts.add(
          "it is cut short where frame "
              + whole
              + " begins, so frame "
              + (whole - 1)
              + " is taken");
    }
    return disks;
  }

  static PackingFormatException ifCut(PackingFormatException refusal, long lastWhole) {
    return String.valueOf(refusal.getMessage()).contains("cut short")
        ? withLastWhole(refusal, lastWhole)
        : refusal;
  }

  private static PackingFormatException withLastWhole(PackingFormatException refusal, long frame) {
    return frame < 0
        ? refusal
        : new PackingFormatException(
            refusal.getMessage()
                + ". The last whole frame is "
                + frame
                + ", counted from 0; give packing_frame: "
                + frame);
  }

  static void checkHas(OptionalInt wanted, long frames) throws PackingFormatException {
    if (wanted.isPresent() && wanted.getAsInt() >= frames) {
      throw new PackingFormatException(
          "the file has only "
              + frames
              + (frames == 1 ? " frame" : " frames")
              + ", counted from 0; lower packing_frame");
    }
  }

  /** Empty for the only frame. */
  static String describe(OptionalInt wanted, long frames) {
    return wanted.isPresent()
        ? "frame " + wanted.getAsInt()
        : frames == 1 ? "" : "frame " + (frames - 1) + ", the last";
  }
}
