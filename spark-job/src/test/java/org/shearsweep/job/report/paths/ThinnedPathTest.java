package org.shearsweep.job.report.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ThinnedPathTest {
  private static State state(double time, double strain, double sigma) {
    return new State(strain, 0, time, 0, 0, sigma, 0, 0, 0, 0, 0);
  }

  @Test
  void aShortPathIsKeptWhole() {
    ThinnedPath path = new ThinnedPath(100, State::sigma);
    for (int k = 0; k < 100; k++) {
      path.add(state(k, k, k));
    }

    assertThat(path.states()).hasSize(100);
    assertThat(path.isThinned()).isFalse();
  }

  @Test
  void aLongPathKeepsItsOrderItsEndsItsTurnAndItsPeak() {
    ThinnedPath path = new ThinnedPath(100, State::sigma);
    for (int k = 0; k <= 300_000; k++) {
      path.add(state(k, -Math.abs(k - 200_001), k == 77_777 ? 5 : Math.sin(k)));
    }

    List<State> kept = path.states();

    assertThat(kept).hasSizeBetween(40, 100).isEqualTo(path.states());
    assertThat(kept.stream().map(State::time).toList())
        .isSorted()
        .contains(0.0, 77_777.0, 200_001.0, 300_000.0);
    assertThat(path.isThinned()).isTrue();
  }
}
