package org.shearsweep.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A finished run: what it measured, the packing as it left it, and the frames asked for.
 *
 * @param closingFrame the one at θ = 2π, if there are any frames
 */
public record ShearResult(
    Response response, Packing packing, List<Frame> frames, Optional<Frame> closingFrame) {
  public ShearResult {
    frames = List.copyOf(frames);
  }

  public ShearResult(Response response, Packing packing, List<Frame> frames) {
    this(response, packing, frames, Optional.empty());
  }

  /** The frames, and then the one that closes the cycle. */
  public List<Frame> closedFrames() {
    return Stream.concat(frames.stream(), closingFrame.stream()).toList();
  }
}
