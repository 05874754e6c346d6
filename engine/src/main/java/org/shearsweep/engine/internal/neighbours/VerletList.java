package org.shearsweep.engine.internal.neighbours;

import java.util.function.ObjIntConsumer;

/**
 * Rebuilds the pair list before any unlisted pair can touch.
 *
 * <p>A missed contact would make a run depend on when the list was built, so the test is a proof,
 * not a habit. Each lane has a slack: the least gap that an unlisted pair can have. Each step
 * spends what the fastest grain and the strain could close. When it runs out, the true
 * displacements give it anew, and only if little is left is the list rebuilt.
 */
public final class VerletList {
  private static final double THINNEST_SKIN = 0.008;
  private static final double THICKEST_SKIN = 0.4;
  private static final double SKIN_FACTOR = 1.25;

  /** Rebuilding this often, in steps, costs about as much as the pairs that a thicker skin adds. */
  private static final int GOOD_INTERVAL = 300;

  private final Displacements lanes;
  private final ObjIntConsumer<long[]> list;
  private final CellGrid grid;
  private final int dimension;
  private final double largestDiameter;
  private final PairUnion union = new PairUnion();

  /**
   * Skins are in proportion to the usual grains, or a few giants would list every small one with
   * hundreds.
   */
  private final double skinScale;

  private double skin;
  private double growth;
  private long stepsSinceBuild;
  private final double[] slack;

  // Each lane's strain and displacements when the list was built.
  private final double[] builtGamma;
  private final double[][] builtAt;

  /** Gives each new list to {@code list}, as ascending {@link PairKey}s and their number. */
  public VerletList(Displacements lanes, ObjIntConsumer<long[]> list) {
    this.list = list;
    this.lanes = lanes;
    grid = new CellGrid(lanes);
    largestDiameter = lanes.grains().largestDiameter();
    skinScale = lanes.grains().usualLargestDiameter() / largestDiameter;
    skin = skinScale * THINNEST_SKIN;
    slack = new double[lanes.width()];
    builtGamma = new double[lanes.width()];
    dimension = lanes.grains().dimension();
    builtAt = new double[lanes.width()][dimension * lanes.grains().size()];
  }

  /** The skin of the first list. It affects only the speed. */
  public void startWith(double firstSkin, double roomToGrow) {
    skin = firstSkin;
    growth = roomToGrow;
  }

  /** Lists the near pairs of the lanes whose bits are set in {@code busy}. */
  public void rebuild(int busy) {
    union.clear();
    for (int lane = 0; lane < lanes.width(); lane++) {
      if ((busy & (1 << lane)) != 0) {
        grid.search(lane, skin + growth);
        union.add(lane, grid.keys, grid.count);
        for (int i = 0; i < lanes.grains().size(); i++) {
          for (int axis = 0; axis < dimension; axis++) {
            builtAt[lane][dimension * i + axis] = lanes.moved(i, axis, lane);
          }
        }
        builtGamma[lane] = lanes.gamma(lane);
      }
      slack[lane] = skin;
    }
    list.accept(union.keys, union.count);
    stepsSinceBuild = 0;
  }

  /** Accounts for a step in which no grain moved further than {@code move}, shear apart. */
  public void spend(int lane, double move, double strainStep) {
    slack[lane] -= 2 * move + (largestDiameter + THICKEST_SKIN) * Math.abs(strainStep);
  }

  /** Makes the list good for the present positions and strains. Called once a step. */
  public void refresh(int busy) {
    stepsSinceBuild++;
    for (int lane = 0; lane < lanes.width(); lane++) {
      // Not quite zero, to leave room for rounding.
      if (slack[lane] < 0.01 * skin && (busy & (1 << lane)) != 0) {
        slack[lane] = trueSlack(lane);
        if (slack[lane] < 0.1 * skin) {
          adaptSkin(Integer.bitCount(busy));
          rebuild(busy);
          return;
        }
      }
    }
  }

  /** How many of the listed pairs are near in this lane, or else in this lane {@code alone}. */
  public int wantedBy(int lane, boolean alone) {
    return union.wantedBy(lane, alone);
  }

  private double trueSlack(int lane) {
    double gamma = lanes.gamma(lane);
    double farthest = 0;
    for (int i = 0; i < lanes.grains().size(); i++) {
      double dy = sinceBuild(i, 1, lane);
      double dx = sinceBuild(i, 0, lane) + gamma * dy;
      double dz = dimension == 2 ? 0 : sinceBuild(i, 2, lane);
      double squared = dx * dx + dy * dy + dz * dz;
      if (squared > farthest) {
        farthest = squared;
      }
    }
    // A shear by γ shortens no separation by more than the fraction γ/2.
    double squeezed = (largestDiameter + skin) * Math.abs(gamma - builtGamma[lane]) / 2;
    return skin - 2 * Math.sqrt(farthest) - squeezed;
  }

  private double sinceBuild(int i, int axis, int lane) {
    return lanes.moved(i, axis, lane) - builtAt[lane][dimension * i + axis];
  }

  private void adaptSkin(int busyLanes) {
    double interval = GOOD_INTERVAL * Math.sqrt(busyLanes);
    if (stepsSinceBuild < interval) {
      skin = Math.min(skinScale * THICKEST_SKIN, skin * SKIN_FACTOR);
    } else if (stepsSinceBuild > 3 * interval) {
      skin = Math.max(skinScale * THINNEST_SKIN, skin / SKIN_FACTOR);
    }
  }
}
