package org.shearsweep.engine.internal.generator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.shearsweep.engine.internal.law.Real;

/**
 * The body of a loop: the writes that it makes, and the terms that they need. It calls no helpers,
 * because in a body this long the JIT stops inlining, and a vector that crosses a call is boxed.
 *
 * <p>A square root takes so long that the processor would stall behind it. So a long loop is
 * software-pipelined: stage 0 does it for the next pair, while stage 1 does the rest for this one.
 * Any other loop has only stage 0.
 */
final class LoopBody {
  private record Write(String code, Term value) {}

  final Term.Tape tape;
  final int lastStage;
  private final List<Write> writes = new ArrayList<>();

  LoopBody(boolean vectors, int lastStage, SourceNames names) {
    tape = new Term.Tape(vectors, names);
    this.lastStage = lastStage;
  }

  /** A statement, in which $ stands for the value and # for the last stage. */
  void write(String code, Real value) {
    writes.add(new Write(code, (Term) value));
  }

  boolean isEmpty() {
    return writes.isEmpty();
  }

  /** The loop that starts with {@code head}, after what it needs beforehand. */
  String loop(String head, String atEndOfIteration) {
    Map<Term, Integer> stages = stages();
    Set<Term> usedLast = new HashSet<>();
    writes.forEach(write -> usedLast.add(write.value));
    stages.forEach(
        (term, stage) -> usedLast.addAll(stage == lastStage ? term.arguments : List.of()));

    List<String> before = new ArrayList<>();
    List<String> iteration = new ArrayList<>();
    List<String> toNextStage = new ArrayList<>();
    for (Term term : tape.terms.values()) {
      Integer stage = stages.get(term);
      if (stage != null) {
        (term.varies ? iteration : before).add(declaration(term, stage));
        if (term.varies && stage < lastStage) {
          // Stage 0 of the first pair comes before the loop.
          before.add(declaration(term, lastStage));
          if (usedLast.contains(term)) {
            toNextStage.add(name(term, lastStage) + " = " + name(term, stage) + ";");
          }
        }
      }
    }
    for (Write write : writes) {
      iteration.add(
          write.code.replace("$", name(write.value, lastStage)).replace("#", "" + lastStage));
    }
    iteration.addAll(toNextStage);
    before.add(head);
    return "%s\n%s%s}\n"
        .formatted(
            String.join("\n", before), String.join("\n", iteration).indent(2), atEndOfIteration);
  }

  private static String declaration(Term term, int stage) {
    Object[] names = term.arguments.stream().map(argument -> name(argument, stage)).toArray();
    return "var "
        + name(term, stage)
        + " = "
        + term.code.formatted(names).replace("#", "" + stage)
        + ";";
  }

  private static String name(Term term, int stage) {
    return term.varies && stage > 0 ? term + "_s" + stage : term.toString();
  }

  /** The stage of each needed term: 0 for a square root and what it needs, or else the last. */
  private Map<Term, Integer> stages() {
    Map<Term, Integer> stages = new HashMap<>();
    writes.forEach(write -> stages.put(write.value, lastStage));
    List<Term> terms = new ArrayList<>(tape.terms.values());
    Collections.reverse(terms);
    for (Term term : terms) {
      if (stages.containsKey(term)) {
        int stage = stages.merge(term, term.isSquareRoot() ? 0 : lastStage, Math::min);
        term.arguments.forEach(argument -> stages.merge(argument, stage, Math::min));
      }
    }
    return stages;
  }
}
