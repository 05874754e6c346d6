package org.shearsweep.engine.internal.run;

import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.internal.motion.LaneSnapshot;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * Reads the checkpoints of formats 1 to 4 into today's tagged fields. Those formats are frozen.
 * Each appended its new values to the end, so the bytes that remain tell the format.
 */
public final class LegacyCheckpoints {
  private LegacyCheckpoints() {}

  public static TaggedFields readPreparation(DataInput in) throws IOException {
    TaggedFields out =
        new TaggedFields()
            .put("phase", in.readUTF())
            .put("round", in.readInt())
            .put("steps", in.readLong())
            .put("packing", RecordFields.write(Codec.readPacking(in)));
    GrainState grains = new GrainState(in);
    if (Codec.hasMore(in)) {
      out.put(Checkpoints.PREPARATION, in.readInt());
    }
    if (Codec.hasMore(in)) {
      out.put("stage", in.readInt());
    }
    return out.put("snapshot", grains.finish(in));
  }

  public static TaggedFields readTimeSteppedRun(DataInput in) throws IOException {
    TaggedFields recorder =
        new TaggedFields().put("loopSamples", in.readInt()).put("frameCount", in.readInt());
    GrainState grains = new GrainState(in);
    TaggedFields out = new TaggedFields().put("seconds", in.readDouble());
    out.put(
        "solver",
        new TaggedFields()
            .put("reversals", in.readInt())
            .put("step", in.readInt())
            .put("samples", in.readInt()));
    recorder
        .put("sigma", Codec.readDoubles(in))
        .put("cycles", RecordFields.writeList(Codec.readCycles(in)))
        .put("loop", RecordFields.writeList(Codec.readList(in, Codec::readLoopPoint)))
        .put("frames", Codec.readList(in, each -> RecordFields.write(Codec.readFrame(each))));
    if (Codec.hasMore(in)) {
      out.put(Checkpoints.RUN, in.readInt()).put("packing", in.readInt());
      // The integrator's own fields, of which time stepping has none.
      Codec.readList(in, Codec::readDoubles);
      out.put("cycleStart", Codec.readBytes(in));
    }
    return out.put("recorder", recorder).put("snapshot", grains.finish(in));
  }

  /**
   * The grains' state. What disks have comes early in the bytes, and what spheres add comes last.
   */
  private static final class GrainState {
    /** Of the displacement, the velocity and the spin. */
    private final List<List<double[]>> components = new ArrayList<>();

    private final List<Spring> springs;

    GrainState(DataInput in) throws IOException {
      for (int count : new int[] {2, 2, 1}) {
        List<double[]> field = new ArrayList<>();
        for (int k = 0; k < count; k++) {
          field.add(Codec.readDoubles(in));
        }
        field.removeIf(component -> component.length == 0);
        components.add(field);
      }
      springs = Codec.readSprings(in);
    }

    TaggedFields finish(DataInput in) throws IOException {
      double[] contactState = {};
      if (Codec.hasMore(in)) {
        for (List<double[]> field : components) {
          field.addAll(Codec.readList(in, Codec::readDoubles));
        }
        contactState = Codec.readDoubles(in);
      }
      List<double[][]> fields =
          components.stream().map(field -> field.toArray(double[][]::new)).toList();
      return new LaneSnapshot(
              new double[3],
              fields.get(0),
              fields.get(1),
              fields.get(2),
              new double[0][],
              springs,
              contactState)
          .toFields();
    }
  }
}
