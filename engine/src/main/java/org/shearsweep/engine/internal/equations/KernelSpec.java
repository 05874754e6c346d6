package org.shearsweep.engine.internal.equations;

import java.util.ArrayList;
import java.util.List;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.LinearLaw;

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
    return new ContactHistory(law, fields, integrator.iterates());
  }

  /** Every slot of a lane, in order. */
  public List<LaneSlot> slots() {
    List<LaneSlot> slots = new ArrayList<>(List.of(LaneSlot.Step.values()));
    slots.addAll(integrator.slots());
    law.constants().forEach(each -> slots.add(new LaneSlot.Constant(each.name(), slots.size())));
    return slots;
  }

  /** The slot of one of the law's constants. */
  public LaneSlot constant(String name) {
    return slots().stream()
        .filter(slot -> slot instanceof LaneSlot.Constant && slot.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("no part of this law declares " + name));
  }

  /** The passes that find each pair's {@link ContactQuantity}s and its new history. */
  public List<Pass> contactPasses() {
    int dimension = fields.dimension();
    boolean iterates = integrator.iterates();
    boolean deferred = history().has(ContactHistory.SLIDE);
    List<Pass> passes = new ArrayList<>();
    passes.add(new GeometryPass(dimension, equationsOfBox()));
    if (law.friction() || !iterates) {
      passes.add(new VelocityPass(fields, equationsOfBox(), iterates, deferred));
    }
    passes.add(new NormalPass(law.normal(), iterates));
    if (law.friction() || history().has(ContactHistory.STIFFNESS)) {
      passes.add(new SpringPass(law.normal().hasModulus(), iterates));
    }
    if (law.friction()) {
      passes.add(new SlidingPass(dimension, iterates, deferred));
    }
    if (law.resistsRolling()) {
      passes.add(new RotationPass(dimension, iterates, law.resistsTwisting()));
      law.moments().forEach(part -> passes.add(new MomentPass(part, dimension, iterates)));
    }
    return passes;
  }

  /** All the passes of a step, which may also add up the {@link ContactSum}s. */
  public List<Pass> passes(boolean sums) {
    List<Pass> passes = contactPasses();
    passes.add(new ScatterPass(fields, integrator, law.friction(), law.resistsRolling()));
    if (sums || box == BoxMotion.RESIZE) {
      passes.add(new SumsPass(fields.dimension(), sums, law.friction()));
    }
    String name =
        Pass.name(
            "Fused",
            move().name(),
            Pass.word(law.friction(), "friction"),
            sums ? "sums" : Pass.word(box == BoxMotion.RESIZE, "stresses"));
    return isFused() ? List.of(new FusedPass(name, passes)) : passes;
  }

  public Move move() {
    return new Move(integrator, fields, equationsOfBox());
  }

  /** The paper's disks need so few operations that handing them on would cost more than they do. */
  private boolean isFused() {
    return fields.dimension() == 2 && law.normal() instanceof LinearLaw && !law.resistsRolling();
  }

  /** Separate passes always use the equations of RESIZE, so that every loading shares them. */
  private BoxMotion equationsOfBox() {
    return isFused() && box == BoxMotion.SHEAR ? BoxMotion.SHEAR : BoxMotion.RESIZE;
  }
}
