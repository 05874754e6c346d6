package org.shearsweep.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A finished run: what it measured, the packing as it left it, and the frames asked for.
 *
 * @param closingFrame the one at θ = 2π, if there are any frames
 * @param path the states that it passed through, over all cycles, if any were asked for. The first,
 *     every turn of the strain and the last are kept, even if they are more than was asked for.
 */
public record ShearResult(
    Response response,
    Packing packing,
    List<Frame> frames,
    Optional<Frame> closingFrame,
    List<PathPoint> path) {
  public ShearResult {
    frames = List.copyOf(frames);
    path = List.copyOf(path);
  }

  public ShearResult(
      Response response, Packing packing, List<Frame> frames, Optional<Frame> closingFrame) {
    this(response, packing, frames, closingFrame, List.of());
  }

  public ShearResult(Response response, Packing packing, List<Frame> frames) {
    this(response, packing, frames, Optional.empty());
  }

  /** The frames, and then the one that closes the cycle. */
  public List<Frame> closedFrames() {
    return Stream.concat(frames.stream(), closingFrame.stream()).toList();
  }
}
