package org.shearsweep.job.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void aSlowTaskHoldsTheBarBack() {
    assertThat(TaskListener.shareDone(0.98, 60, 180)).isEqualTo(0.25);
    assertThat(TaskListener.shareDone(0.1, 60, 1)).isEqualTo(0.1);
  }

  @Test
  void lateRoundsStillHaveRoomOnTheBar() {
    List<Double> shown = new ArrayList<>();
    Console console =
        new Console() {
          @Override
          public void say(String message) {}

          @Override
          public Progress step(String name) {
            return new Progress() {
              @Override
              public void show(double share) {
                shown.add(share);
              }

              @Override
              public void close() {}
            };
          }
        };

    try (RoundsProgress progress = new RoundsProgress(console)) {
      for (int round = 0; round < 8; round++) {
        progress.round(false).accept(1);
      }
      assertThat(shown).hasSize(8).isSorted().allMatch(share -> share < 0.95);
      progress.finish();
    }
    assertThat(shown).endsWith(1.0);
  }
}
