package org.shearsweep.engine.internal.equations;

import java.util.ArrayList;
import java.util.List;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LawConstants;

/**
 * Everything that decides a kernel's arithmetic and its memory layout. Runs of one packing that
 * agree in it can share a vector.
 */
public record KernelSpec(Law law, BoxMotion box, Integrator integrator, GrainFields fields) {
  public static KernelSpec of(int dimension, ContactLaw law, BoxMotion box, Integrator integrator) {
    return new KernelSpec(
        law.equations(), box, integrator, new GrainFields(dimension, law.rotation()));
  }

  /** The integrator's own fields, which come last in a grain. */
  public Field integratorFields() {
    return fields.torque().followedBy(integrator.ownFields(fields));
  }

  public ContactHistory history() {
    return ContactHistory.of(law, fields, integrator.iterates());
  }

  /** Every slot of a lane, in order. */
  public List<LaneSlot> slots() {
    List<LaneSlot> slots = new ArrayList<>(List.of(LaneSlot.Step.values()));
    slots.addAll(integrator.slots());
    LawConstants.names(law.ownConstants()).forEach(name -> slots.add(constant(name)));
    return slots;
  }

  /** The slot of one of the law's constants. */
  public LaneSlot constant(String name) {
    int first = LaneSlot.Step.COUNT + integrator.slots().size();
    return new LaneSlot.Constant(
        name, first + LawConstants.names(law.ownConstants()).indexOf(name));
  }

  /** Whether it has a variant that adds up the {@link ContactSum}s. */
  public boolean sumsContacts() {
    return integrator.iterates();
  }

  /** The law applied to a pair. */
  public PairForce force(Pair pair) {
    LawConstants constants = LawConstants.of(law.ownConstants(), name -> pair.slot(constant(name)));
    LawConstants used = integrator.iterates() ? constants.withoutDashpots() : constants;
    return PairForce.of(
        pair, contact -> law.forces(contact, used), fields, history(), box, integrator.iterates());
  }

  /** The simple name of the class that the build generates for a layout. */
  public String className(Layout layout) {
    return String.join(
        "_",
        law.name(),
        box.name(),
        integrator.getClass().getSimpleName(),
        fields.dimension() + (fields.rotation() ? "D_rotating" : "D"),
        layout.name());
  }
}
