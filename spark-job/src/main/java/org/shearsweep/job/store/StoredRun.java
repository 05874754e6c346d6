package org.shearsweep.job.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.Response;
import org.shearsweep.engine.io.Codec;
import org.shearsweep.job.sweep.Output;
import org.shearsweep.job.sweep.Run;

/**
 * A run that has ended, one way or the other.
 *
 * @param response null if it failed
 * @param reason why it failed; otherwise empty
 * @param packing as the run left it, encoded; empty if it has none
 */
public record StoredRun(
    Head head,
    Run run,
    Provenance provenance,
    @Nullable Response response,
    String reason,
    byte[] packing) {
  /** What planning needs to know; it comes first, so that the rest need not be decoded. */
  public record Head(long id, boolean finished, Output output) {
    static Head read(DataInput in) throws IOException {
      return new Head(in.readLong(), in.readBoolean(), new Output(in.readInt(), in.readInt()));
    }

    void write(DataOutput out) throws IOException {
      out.writeLong(id);
      out.writeBoolean(finished);
      out.writeInt(output.loopSamples());
      out.writeInt(output.frames());
    }
  }

  /** How the numbers were got. None of it affects them. */
  public record Provenance(String kernel, double seconds, String version) {}

  public static StoredRun finished(
      Run run, Provenance provenance, Response response, @Nullable Packing packing) {
    return new StoredRun(
        new Head(run.id(), true, Output.of(run)),
        run,
        provenance,
        response,
        "",
        packing == null ? new byte[0] : Codec.encode(packing, Codec::writePacking));
  }

  public static StoredRun failed(Run run, Provenance provenance, String reason) {
    return new StoredRun(
        new Head(run.id(), false, Output.of(run)), run, provenance, null, reason, new byte[0]);
  }

  public Optional<Packing> finalPacking() {
    return packing.length == 0
        ? Optional.empty()
        : Optional.of(Codec.decode(packing, Codec::readPacking));
  }

  public StoredRun withoutPacking() {
    return new StoredRun(head, run, provenance, response, reason, new byte[0]);
  }

  public byte[] encode() {
    return Codec.encode(
        this,
        (out, unused) -> {
          head.write(out);
          run.write(out);
          out.writeUTF(provenance.kernel());
          out.writeDouble(provenance.seconds());
          out.writeUTF(provenance.version());
          if (response != null) {
            Codec.writeResponse(out, response);
          }
          out.writeUTF(reason);
          Codec.writeBytes(out, packing);
        });
  }

  public static StoredRun decode(byte[] bytes) {
    return Codec.decode(
        bytes,
        in -> {
          Head head = Head.read(in);
          Run run = Run.read(in);
          Provenance provenance = new Provenance(in.readUTF(), in.readDouble(), in.readUTF());
          Response response = head.finished() ? Codec.readResponse(in) : null;
          String reason = in.readUTF();
          byte[] packing = Codec.readBytes(in);
          return new StoredRun(head, run, provenance, response, reason, packing);
        });
  }
}
