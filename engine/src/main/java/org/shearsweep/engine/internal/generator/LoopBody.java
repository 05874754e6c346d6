package org.shearsweep.engine.internal.generator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shearsweep.engine.internal.law.Real;

/**
 * The body of a loop: the writes that it makes, and the terms that they need. It calls no helpers,
 * because in a body this long the JIT stops inlining, and a vector that crosses a call is boxed.
 *
 * <p>A square root or a division takes so long that the processor would stall behind it. So the
 * loop may be software-pipelined: its body is cut into stages after each slow operation, and one
 * iteration does each stage for another pair, stage 0 being the furthest ahead.
 */
final class LoopBody {
  private record Write(String code, Term value) {}

  final Term.Tape tape;
  private final int lastStage;
  private final List<Write> writes = new ArrayList<>();

  LoopBody(boolean vectors, int lastStage, SourceNames names) {
    tape = new Term.Tape(vectors, names);
    this.lastStage = lastStage;
  }

  /** A statement, in which $ stands for the value and # for the last stage. */
  void write(String code, Real value) {
    writes.add(new Write(code, (Term) value));
  }

  /**
   * The loop that starts with {@code head}, after what it needs beforehand. Until the pipeline has
   * filled, its later stages get zeros, so they find no overlap, and add nothing to any total.
   */
  String loop(String head, String atEndOfIteration) {
    Map<Term, Integer> stages = stages();
    Map<Term, Integer> lastUse = new HashMap<>();
    writes.forEach(write -> lastUse.put(write.value, lastStage));
    stages.forEach(
        (term, stage) -> term.arguments.forEach(a -> lastUse.merge(a, stage, Math::max)));

    List<String> before = new ArrayList<>();
    List<String> iteration = new ArrayList<>();
    List<String> toNextStage = new ArrayList<>();
    for (Term term : tape.terms.values()) {
      Integer stage = stages.get(term);
      if (stage != null) {
        Object[] names = term.arguments.stream().map(a -> name(a, stage)).toArray();
        String value = term.code.formatted(names).replace("#", stage.toString());
        (term.varies ? iteration : before).add("var " + name(term, stage) + " = " + value + ";");
        for (int later = requireNonNull(lastUse.get(term)); term.varies && later > stage; later--) {
          before.add("var " + name(term, later) + " = " + tape.broadcast("0.0") + ";");
          toNextStage.add(name(term, later) + " = " + name(term, later - 1) + ";");
        }
      }
    }
    for (Write write : writes) {
      iteration.add(
          write.code.replace("$", name(write.value, lastStage)).replace("#", "" + lastStage));
    }
    iteration.addAll(toNextStage);
    return "%s\n%s\n%s%s}\n"
        .formatted(
            String.join("\n", before),
            head,
            String.join("\n", iteration).indent(2),
            atEndOfIteration);
  }

  private static String name(Term term, int stage) {
    return term.varies ? term + "_s" + stage : term.toString();
  }

  /**
   * The stage of each needed term: as late as possible, but each slow one in a chain gets its own.
   */
  private Map<Term, Integer> stages() {
    List<Term> terms = new ArrayList<>(tape.terms.values());
    Map<Term, Integer> slowBefore = new HashMap<>();
    for (Term term : terms) {
      slowBefore.put(
          term,
          term.arguments.stream()
              .mapToInt(a -> requireNonNull(slowBefore.get(a)) + (a.isSlow() ? 1 : 0))
              .max()
              .orElse(0));
    }
    Map<Term, Integer> stages = new HashMap<>();
    writes.forEach(write -> stages.put(write.value, lastStage));
    Collections.reverse(terms);
    for (Term term : terms) {
      if (stages.containsKey(term)) {
        int latest = term.isSlow() ? requireNonNull(slowBefore.get(term)) : lastStage;
        int stage = stages.merge(term, latest, Math::min);
        term.arguments.forEach(argument -> stages.merge(argument, stage, Math::min));
      }
    }
    return stages;
  }
}
