package org.shearsweep.engine.internal.equations;

import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.GrainFields;

/** A way to move the grains. The build reads these methods once, and writes them into loops. */
public interface Integrator {
  /** Whether the law's viscosities act. */
  boolean hasDashpots();

  /** Whether its moves are so long that their slide must be taken at their middle. */
  boolean takesLongSteps();

  /** How many numbers it keeps for each grain, after {@link GrainFields#onRim}. */
  int ownFields(GrainFields fields);

  /** What it keeps of a contact, whose force has been added to its grains. */
  void touch(Pair pair, PairForce contact, GrainFields fields, ContactHistory memory);

  /** Spends the forces on a grain. */
  void move(Grain grain, GrainFields fields);
}
