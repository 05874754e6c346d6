package org.shearsweep.engine.internal.equations;

import java.util.List;

/** All the passes of a step in one loop, which keeps their results out of the scratch. */
public record FusedPass(String name, List<Pass> passes) implements Pass {
  @Override
  public void apply(Pair pair) {
    passes.forEach(pass -> pass.apply(pair));
  }
}
