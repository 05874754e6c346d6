package org.shearsweep.job.input;

import java.util.List;
import java.util.Optional;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** Spots [0,01, 0,1], which YAML reads as four values without complaint. */
final class DecimalCommas {
  enum Verdict {
    UNLIKELY,
    /** As in [0,5], which could be 0.5, or 0 and 5. */
    POSSIBLE,
    LIKELY
  }

  private DecimalCommas() {}

  static Verdict judge(List<Node> items, boolean whole) {
    boolean spacedElsewhere = false;
    int suspects = 0;
    boolean suspectsPairUp = items.size() % 2 == 0;
    for (int k = 1; k < items.size(); k++) {
      boolean tight =
          index(items.get(k).getStartMark()) == index(items.get(k - 1).getEndMark()) + 1;
      String after = text(items.get(k));
      boolean suspect =
          tight
              && text(items.get(k - 1)).matches("[+-]?\\d+")
              && after.matches("\\d+([eEdD][-+−]?\\d+)?");
      if (suspect && after.matches("0\\d.*")) {
        return Verdict.LIKELY;
      }
      spacedElsewhere |= !tight;
      suspects += suspect ? 1 : 0;
      suspectsPairUp &= suspect || k % 2 == 0;
    }
    if (whole || suspects == 0) {
      return Verdict.UNLIKELY;
    }
    return spacedElsewhere ? Verdict.LIKELY : suspectsPairUp ? Verdict.POSSIBLE : Verdict.UNLIKELY;
  }

  private static String text(Node node) {
    return node instanceof ScalarNode scalar && scalar.isPlain() ? scalar.getValue() : "";
  }

  private static int index(Optional<Mark> mark) {
    return mark.map(Mark::getIndex).orElse(-1);
  }
}
