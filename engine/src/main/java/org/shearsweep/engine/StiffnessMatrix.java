package org.shearsweep.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.shearsweep.engine.internal.linear.ContactNetwork;
import org.shearsweep.engine.internal.linear.StoredHistory;

/**
 * The matrix K of {@link LinearResponse}, and the masses: a small motion u of the grains changes
 * the forces on them by −K u. Contacts are stuck if the law has friction, and otherwise free.
 * Friction's pre-stress makes K slightly unsymmetric.
 *
 * @param rows what each row and column stands for: the grains of the {@link Backbone} in the order
 *     of their ids, and each one's coordinates in turn. So rattlers have none.
 * @param entries those that are not zero, in the law's unit of stiffness
 */
public record StiffnessMatrix(List<Row> rows, List<Entry> entries) {
  /**
   * One degree of freedom. A rotation is measured as the distance that the grain's rim turns, so
   * its force is the torque over the radius, and its mass the moment of inertia over radius².
   *
   * @param grain its index in the packing
   * @param coordinate x, y, z, or turn_x, turn_y or turn_z for the rotation about that axis
   * @param mass in units of that of a grain of diameter 1
   */
  public record Row(int grain, String coordinate, double mass) {}

  /** Its row and column count from 0. */
  public record Entry(int row, int column, double value) {}

  public StiffnessMatrix {
    rows = List.copyOf(rows);
    entries = List.copyOf(entries);
  }

  /**
   * Of a packing as it is, whether or not its forces balance.
   *
   * @throws IllegalArgumentException if no contact bears a load
   */
  public static StiffnessMatrix of(Packing packing, ContactLaw law) {
    return law.mu() > 0
        ? assembled(packing, law)
        : assembled(packing.withoutSprings(), law.frictionless());
  }

  private static StiffnessMatrix assembled(Packing packing, ContactLaw law) {
    List<Contact> backbone = Backbone.of(packing, packing.contacts(law)).contacts();
    if (backbone.isEmpty()) {
      throw new IllegalArgumentException("the packing is loose: no contact bears a load");
    }
    ContactNetwork network =
        new ContactNetwork(packing, backbone, law, new StoredHistory(packing, law, 1));
    double[] masses = network.masses();
    List<String> coordinates = network.coordinates();
    List<Row> rows = new ArrayList<>();
    int[] rowOfUnknown = new int[masses.length];
    for (int grain : grainsById(packing, backbone)) {
      for (int k = 0; k < coordinates.size(); k++) {
        int unknown = network.firstUnknown(grain) + k;
        rowOfUnknown[unknown] = rows.size();
        rows.add(new Row(grain, coordinates.get(k), masses[unknown]));
      }
    }
    return new StiffnessMatrix(rows, entries(network.stiffnessMatrix(), rowOfUnknown));
  }

  private static List<Integer> grainsById(Packing packing, List<Contact> contacts) {
    return contacts.stream()
        .flatMapToInt(contact -> IntStream.of(contact.i(), contact.j()))
        .distinct()
        .boxed()
        .sorted(Comparator.comparingInt(grain -> packing.ids()[grain]))
        .toList();
  }

  private static List<Entry> entries(DMatrixSparseCSC matrix, int[] rowOfUnknown) {
    List<Entry> entries = new ArrayList<>();
    matrix
        .createCoordinateIterator()
        .forEachRemaining(
            at -> {
              if (at.value != 0) {
                entries.add(new Entry(rowOfUnknown[at.row], rowOfUnknown[at.col], at.value));
              }
            });
    return entries;
  }
}
