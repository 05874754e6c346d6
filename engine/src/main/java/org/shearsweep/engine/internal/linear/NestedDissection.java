package org.shearsweep.engine.internal.linear;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.Packing;

/**
 * Orders grains by George's nested dissection, so that the factors of their stiffness matrix stay
 * sparse. A region is cut in half across its longest side, and both halves are numbered before the
 * separator: the grains that touch across the cut. EJML has no such ordering of its own.
 */
final class NestedDissection {
  private static final int SMALLEST_REGION = 8;

  private final Packing packing;
  private final List<List<Integer>> neighbours;
  private final int[] rank;

  /** For each grain, the number of the latest cut that put it in the far half. */
  private final int[] beyondCut;

  private int cuts;
  private int ranked;

  private NestedDissection(Packing packing, List<Contact> contacts) {
    this.packing = packing.reduced();
    neighbours = Stream.<List<Integer>>generate(ArrayList::new).limit(packing.size()).toList();
    for (Contact contact : contacts) {
      neighbours.get(contact.i()).add(contact.j());
      neighbours.get(contact.j()).add(contact.i());
    }
    rank = new int[packing.size()];
    beyondCut = new int[packing.size()];
  }

  /** Each grain's place in the order. */
  static int[] ranks(Packing packing, List<Contact> contacts) {
    NestedDissection dissection = new NestedDissection(packing, contacts);
    dissection.order(IntStream.range(0, packing.size()).boxed().toList());
    return dissection.rank;
  }

  private void order(List<Integer> region) {
    List<Integer> last = region;
    if (region.size() > SMALLEST_REGION) {
      double[] along =
          Stream.of(packing.centres())
              .max(Comparator.comparingDouble(axis -> extent(region, axis)))
              .orElseThrow();
      List<Integer> sorted =
          region.stream().sorted(Comparator.comparingDouble(i -> along[i])).toList();
      List<Integer> far = sorted.subList(sorted.size() / 2, sorted.size());
      int cut = ++cuts;
      far.forEach(i -> beyondCut[i] = cut);
      // The separator is found by contacts, not positions, so periodic boundaries are included.
      Map<Boolean, List<Integer>> inSeparator =
          sorted.subList(0, sorted.size() / 2).stream()
              .collect(
                  Collectors.partitioningBy(
                      i -> neighbours.get(i).stream().anyMatch(j -> beyondCut[j] == cut)));
      order(requireNonNull(inSeparator.get(false)));
      order(far);
      last = requireNonNull(inSeparator.get(true));
    }
    last.forEach(i -> rank[i] = ranked++);
  }

  private static double extent(List<Integer> region, double[] coordinate) {
    DoubleSummaryStatistics range =
        region.stream().mapToDouble(i -> coordinate[i]).summaryStatistics();
    return range.getMax() - range.getMin();
  }
}
