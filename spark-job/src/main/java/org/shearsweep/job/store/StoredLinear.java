package org.shearsweep.job.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.shearsweep.engine.Plateau;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.job.sweep.Run;

/**
 * What a packing at rest tells by itself, for one k_t and with or without rotation.
 *
 * @param forces normal forces at evenly spaced quantiles, ascending
 */
public record StoredLinear(
    Run packing,
    Plateau stuck,
    Plateau free,
    double pressure,
    double coordination,
    double[] forces,
    PackingStatistics survey) {
  public static StoredLinear unknown(Run packing, String reason) {
    return new StoredLinear(
        packing,
        Plateau.unknown(reason),
        Plateau.unknown(reason),
        Double.NaN,
        Double.NaN,
        new double[0],
        PackingStatistics.UNKNOWN);
  }

  public StoredLinear with(PackingStatistics made) {
    return new StoredLinear(packing, stuck, free, pressure, coordination, forces, made);
  }

  public void write(DataOutput out) throws IOException {
    for (Plateau plateau : List.of(stuck, free)) {
      out.writeDouble(plateau.modulus());
      out.writeUTF(plateau.reason());
    }
    out.writeDouble(pressure);
    out.writeDouble(coordination);
    Codec.writeDoubles(out, forces);
  }

  public static StoredLinear read(DataInput in, Run packing) throws IOException {
    return new StoredLinear(
        packing,
        new Plateau(in.readDouble(), in.readUTF()),
        new Plateau(in.readDouble(), in.readUTF()),
        in.readDouble(),
        in.readDouble(),
        Codec.readDoubles(in),
        PackingStatistics.UNKNOWN);
  }
}
