package org.shearsweep.engine.internal.kernel;

import java.util.Arrays;
import org.shearsweep.engine.internal.equations.ContactQuantity;
import org.shearsweep.engine.internal.lanes.ContactHistory;
import org.shearsweep.engine.internal.lanes.Field;
import org.shearsweep.engine.internal.lanes.Lanes;

/** A cursor over the pairs that touch in one lane, with the forces that the next step will find. */
public final class ContactCursor {
  private static final int BLOCK = 32;

  private final Stepper stepper;
  private final Lanes lanes;
  private final int lane;
  private final int rowLength;
  private final double[] rows;
  private int pair = -1;
  private int row;

  public ContactCursor(Stepper stepper, Lanes lanes, ContactHistory history, int lane) {
    this.stepper = stepper;
    this.lanes = lanes;
    this.lane = lane;
    rowLength = ContactQuantity.rowLength(history);
    rows = new double[BLOCK * rowLength];
  }

  /** Goes to the next contact, if there is one. */
  public boolean next() {
    int count = lanes.pairs.count;
    while (++pair < count) {
      row = pair % BLOCK * rowLength;
      if (row == 0) {
        stepper.read(lanes, lane, pair, Math.min(count, pair + BLOCK), rows);
      }
      if (get(ContactQuantity.OVERLAP) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Its {@link PairKey}. */
  public long key() {
    return lanes.pairs.keys[pair];
  }

  public double get(ContactQuantity quantity) {
    return get(quantity, 0);
  }

  public double get(ContactQuantity quantity, int component) {
    return rows[row + quantity.column() + component];
  }

  /** Fills an array with the first components of a quantity. */
  public void copy(ContactQuantity quantity, double[] into) {
    for (int k = 0; k < into.length; k++) {
      into[k] = get(quantity, k);
    }
  }

  /** The first {@code size} components of a quantity. */
  public double[] components(ContactQuantity quantity, int size) {
    return Arrays.copyOfRange(rows, row + quantity.column(), row + quantity.column() + size);
  }

  /** A field of its {@link ContactHistory}, as the last step left it. */
  public double[] history(Field field) {
    double[] values = new double[field.size()];
    Arrays.setAll(
        values, k -> lanes.pairs.history[lanes.pairs.historyAt(pair, field.start() + k) + lane]);
    return values;
  }
}
