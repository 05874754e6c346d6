package org.shearsweep.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Carries a packing's friction springs to another order of its grains, another cell or another law.
 */
public final class Friction {
  private Friction() {}

  /** The contacts whose springs are loaded, with their forces over the normal force. */
  public static List<Contact> mobilised(Packing packing, ContactLaw law) {
    return packing.contacts(law).stream()
        .filter(c -> c.normal() > 0 && (c.tangential() != 0 || c.across() != 0))
        .map(c -> c.times(1 / c.normal()))
        .toList();
  }

  /** The packing with the given friction mobilised. Pairs that do not touch in it are skipped. */
  public static Packing loaded(Packing packing, List<Contact> mobilised, ContactLaw law) {
    Map<Spring, Contact> shares = new HashMap<>();
    mobilised.forEach(share -> shares.put(unloadedSpring(packing, share), share));
    List<Spring> springs = new ArrayList<>();
    for (Contact contact : packing.contacts(law)) {
      Spring s = unloadedSpring(packing, contact);
      Contact share = shares.get(s);
      if (share != null) {
        double[] force = {share.tangential(), 0, 0};
        if (packing.dimension() == 3) {
          Arrays.setAll(
              force, axis -> share.force(axis) - share.normal() * share.r(axis) / share.distance());
        }
        springs.add(
            new Spring(
                    s.i(), s.j(), s.imageX(), s.imageY(), force[0], s.imageZ(), force[1], force[2])
                .times(contact.normal()));
      }
    }
    return packing.withSprings(springs);
  }

  /**
   * With the same friction mobilised under this law as the packing's springs give under the linear
   * one.
   */
  public static Packing under(ContactLaw law, Packing packing) {
    return law.model().hasModulus() && !packing.springs().isEmpty()
        ? loaded(packing, mobilised(packing, ContactLaw.of(0, 0)), law)
        : packing;
  }

  /** How far the vector {@code r} is from leading from any image of grain j to grain i. */
  public static double misfit(Packing packing, int i, int j, double[] r) {
    double[] left = r.clone();
    images(packing, i, j, left);
    return Math.sqrt(left[0] * left[0] + left[1] * left[1] + left[2] * left[2]);
  }

  /** The pair's spring, with no force. */
  static Spring unloadedSpring(Packing packing, Contact c) {
    int[] images = images(packing, c.i(), c.j(), new double[] {c.rx(), c.ry(), c.rz()});
    return new Spring(c.i(), c.j(), images[0], images[1], 0, images[2], 0, 0);
  }

  /** The periodic image whose separation is nearest to {@code r}; r becomes the difference. */
  private static int[] images(Packing packing, int i, int j, double[] r) {
    double[][] centres = packing.centres();
    for (int axis = 0; axis < centres.length; axis++) {
      r[axis] = centres[axis][i] - centres[axis][j] - r[axis];
    }
    int[] images = new int[3];
    for (int edge = centres.length - 1; edge >= 0; edge--) {
      images[edge] = (int) Math.rint(r[edge] / packing.box().length(edge));
      for (int axis = 0; axis <= edge; axis++) {
        r[axis] -= images[edge] * packing.box().edge(edge, axis);
      }
    }
    return images;
  }
}
