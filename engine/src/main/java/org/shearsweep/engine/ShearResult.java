package org.shearsweep.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A finished run: what it measured, the packing as it left it, and the frames asked for.
 *
 * @param cyclicResponse present if the loading was a {@link Shear}
 * @param packing with its box and every contact's history, so that another run can go on from it
 * @param closingFrame the one at θ = 2π, if there are any frames
 * @param path the states that it passed through, over all cycles, if any were asked for. The first,
 *     every turn of the strain and the last are kept, even if they are more than was asked for.
 * @param evaluations with {@code unconverged}, as in {@link Response}
 * @param ending present if there is no response
 * @param strength present if the loading was {@link Monotonic}
 * @param finalState present in every result of a {@link Rheometer}
 */
public record ShearResult(
    Optional<Response> cyclicResponse,
    Packing packing,
    List<Frame> frames,
    Optional<Frame> closingFrame,
    List<PathPoint> path,
    long evaluations,
    int unconverged,
    Optional<Ending> ending,
    Optional<Strength> strength,
    Optional<FinalState> finalState) {
  public ShearResult {
    frames = List.copyOf(frames);
    path = List.copyOf(path);
  }

  public ShearResult(
      Optional<Response> cyclicResponse,
      Packing packing,
      List<Frame> frames,
      Optional<Frame> closingFrame,
      List<PathPoint> path,
      long evaluations,
      int unconverged,
      Optional<Ending> ending,
      Optional<Strength> strength) {
    this(
        cyclicResponse,
        packing,
        frames,
        closingFrame,
        path,
        evaluations,
        unconverged,
        ending,
        strength,
        Optional.empty());
  }

  public ShearResult(
      Response response, Packing packing, List<Frame> frames, Optional<Frame> closingFrame) {
    this(
        Optional.of(response),
        packing,
        frames,
        closingFrame,
        List.of(),
        response.evaluations(),
        response.unconverged(),
        Optional.empty(),
        Optional.empty());
  }

  public ShearResult(Response response, Packing packing, List<Frame> frames) {
    this(response, packing, frames, Optional.empty());
  }

  /**
   * The moduli and the cycles of a {@link Shear}.
   *
   * @throws IllegalStateException after any other loading
   */
  public Response response() {
    return cyclicResponse.orElseThrow(
        () -> new IllegalStateException("only a Shear has a response; read this run's path"));
  }

  public ShearResult with(FinalState state) {
    return new ShearResult(
        cyclicResponse,
        packing,
        frames,
        closingFrame,
        path,
        evaluations,
        unconverged,
        ending,
        strength,
        Optional.of(state));
  }

  /** The frames, and then the one that closes the cycle. */
  public List<Frame> closedFrames() {
    return Stream.concat(frames.stream(), closingFrame.stream()).toList();
  }
}
