package org.shearsweep.engine;

import java.util.List;

/** A finished run: what it measured, the packing as it left it, and the frames asked for. */
public record ShearResult(Response response, Packing packing, List<Frame> frames) {
  public ShearResult {
    frames = List.copyOf(frames);
  }
}
