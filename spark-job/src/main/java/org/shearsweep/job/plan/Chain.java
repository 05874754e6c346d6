package org.shearsweep.job.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.shearsweep.job.sweep.Sweep;

/**
 * A run, and the stages that follow it without branching. One task computes them all, so that none
 * of them waits for the rest of the sweep.
 */
final class Chain {
  private final List<RunRequest> stages = new ArrayList<>(1);

  /** How many branchings lie before it. */
  private final int depth;

  private boolean branches;

  private Chain(int depth) {
    this.depth = depth;
  }

  List<RunRequest> stages() {
    return stages;
  }

  /**
   * The requests as chains, in waves: each wave needs only the results of those before it. A chain
   * that no other waits for is in the last wave, where it holds nothing up.
   *
   * @param requests each after its parent, if that is among them
   */
  static List<List<Chain>> inWaves(Sweep sweep, Collection<RunRequest> requests) {
    Map<Long, Integer> children = new HashMap<>();
    requests.forEach(request -> children.merge(request.parent(), 1, Integer::sum));
    children.remove(0L);
    Map<Long, Chain> endingIn = new HashMap<>();
    List<Chain> chains = new ArrayList<>();
    for (RunRequest request : requests) {
      Chain chain = endingIn.get(request.parent());
      if (chain == null || chain.branches) {
        chain = new Chain(chain == null ? 0 : chain.depth + 1);
        chains.add(chain);
      }
      chain.stages.add(request);
      long id = children.isEmpty() ? 0 : request.run(sweep).id();
      if (children.containsKey(id)) {
        endingIn.put(id, chain);
        chain.branches = children.get(id) > 1;
      }
    }
    int last = chains.stream().mapToInt(chain -> chain.depth).max().orElse(0);
    return List.copyOf(
        chains.stream()
            .collect(
                Collectors.groupingBy(
                    chain -> chain.branches ? chain.depth : last,
                    TreeMap::new,
                    Collectors.toList()))
            .values());
  }
}
