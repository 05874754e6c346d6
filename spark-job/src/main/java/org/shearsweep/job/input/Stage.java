package org.shearsweep.job.input;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.job.sweep.AmplitudeGrid;
import org.shearsweep.job.sweep.ConsolidationKind;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.LoadRecord;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.TestKind;

/**
 * One item of a document's {@code stages}, or the whole of a document that has none.
 *
 * @param document its own keys, with those outside the stages and those of the material
 * @param inherited the keys that it takes from outside. A list there is chosen from once, for all
 *     the stages.
 * @param sequence the key whose values follow one another, each as a stage of its own
 * @param records those that its key history names, once {@link HistoryFiles} has read them
 */
record Stage(
    Document document,
    Set<Parameter> inherited,
    @Nullable Parameter sequence,
    List<LoadRecord> records) {
  /** A stage that has one key of such a group takes none of the others from outside. */
  private static final List<List<Parameter>> RIVALS = rivals();

  private static List<List<Parameter>> rivals() {
    List<List<Parameter>> groups = new ArrayList<>();
    groups.add(List.of(Parameter.TOLERANCE, Parameter.PRECISION));
    groups.add(List.of(Parameter.SHEAR_RATE, Parameter.INERTIAL_NUMBER));
    groups.add(List.of(Parameter.TO_PRESSURE, Parameter.TO_VERTICAL_STRESS));
    // A consolidation may have several targets at once, so they are not all in one group.
    for (Parameter target : ConsolidationKind.TARGETS.values()) {
      groups.add(Stream.concat(TestKind.drivingKeys().stream(), Stream.of(target)).toList());
      groups.add(List.of(Parameter.TO_PHI, target));
    }
    return groups;
  }

  static List<Stage> allOf(Document outside) {
    List<Stage> stages = outside.stagesOrItself().stream().map(own -> of(own, outside)).toList();
    for (int k = 0; k < stages.size(); k++) {
      Stage stage = stages.get(k);
      for (Axis axis : stage.document.axes().values()) {
        boolean inASequence =
            stages.stream().anyMatch(other -> axis.equals(other.sequenceAxis().orElse(null)));
        if (!inASequence) {
          axis.warnOfRepeats(outside.problems());
        }
      }
      if (stages.size() > 1 || stage.sequence != null) {
        stage.checkCanBeChained(k + 1 < stages.size());
      }
    }
    Document.Sequence sequence = outside.sequence();
    if (sequence != null
        && stages.stream().noneMatch(stage -> stage.document.has(sequence.key()))) {
      sequence.refuseWithoutItsKey(outside.problems());
    }
    return stages;
  }

  private static Stage of(Document own, Document outside) {
    Map<Parameter, Axis> axes = new EnumMap<>(Parameter.class);
    axes.putAll(outside.axes());
    RIVALS.stream()
        .filter(rivals -> rivals.stream().anyMatch(own::has))
        .forEach(rivals -> rivals.forEach(axes::remove));
    // A history_scale outside is for the stages that have a history. Any other would be taken for
    // one.
    if (!own.has(Parameter.HISTORY)
        && !axes.containsKey(Parameter.HISTORY)
        && (outside.has(Parameter.HISTORY)
            || outside.stages().stream().anyMatch(other -> other.has(Parameter.HISTORY)))) {
      axes.remove(Parameter.HISTORY_SCALE);
    }
    Set<Parameter> inherited = new HashSet<>(axes.keySet());
    inherited.removeAll(own.axes().keySet());
    axes.putAll(own.axes());
    Document document = Material.applyTo(outside.overriddenBy(own).at(own.where(), axes));

    // A material's list of amplitudes branches once, like a list outside the stages. Its single
    // values are not inherited, since hold and cycles depend on each stage's kind of test.
    document.axes().values().stream()
        .filter(axis -> !axes.containsKey(axis.parameter()) && axis.values().length > 1)
        .forEach(axis -> inherited.add(axis.parameter()));
    Document.Sequence sequence = document.sequence();
    boolean hasItsKey = sequence != null && document.has(sequence.key());
    if (sequence != null && !hasItsKey && own.sequence() != null) {
      sequence.refuseWithoutItsKey(outside.problems());
    }
    return new Stage(
        document, inherited, sequence != null && hasItsKey ? sequence.key() : null, List.of());
  }

  private void checkCanBeChained(boolean hasChildren) {
    if (!document.systems().stream().allMatch(GrainSystem::isManyBody)) {
      document.refuse(
          Parameter.SYSTEM,
          "theory and three-body leave no sample for a later stage; put them in a document of their own");
    }
    if (document.has(Parameter.PRESHEAR)) {
      document.refuse(
          Parameter.PRESHEAR,
          "it is a short way to write a first stage; with stages or a sequence, write that stage itself, as in '- {gamma0: 0.01, cycles: 20}'");
    }
    if ((hasChildren || sequence != null)
        && document.any(Parameter.GAMMA0, gamma0 -> gamma0 == AmplitudeGrid.AUTO)) {
      document.refuse(
          Parameter.GAMMA0,
          "auto leaves no known state for the next stage, so only a last stage without a sequence may have it; give numbers");
    }
  }

  Optional<Axis> sequenceAxis() {
    return Optional.ofNullable(sequence == null ? null : document.axes().get(sequence));
  }

  /** The keys whose lists branch here, given those that earlier stages have chosen from. */
  List<Axis> branchingAxes(Set<Parameter> chosen) {
    return document.axes().values().stream()
        .filter(axis -> axis.parameter().role().isOfAStage() && axis.parameter() != sequence)
        .filter(
            axis -> !(inherited.contains(axis.parameter()) && chosen.contains(axis.parameter())))
        .toList();
  }

  /** Those of its keys whose value, once chosen, holds for the later stages that inherit them. */
  boolean passesOn(Parameter key) {
    return inherited.contains(key) && key != sequence;
  }
}
