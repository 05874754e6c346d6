package org.shearsweep.engine.internal.neighbours;

import java.util.function.ObjIntConsumer;

/**
 * A Verlet list: keeps the pairs within a skin of touching, and rebuilds them before any unlisted
 * pair can touch.
 *
 * <p>A missed contact would make a run depend on when the list was built, so the criterion is
 * rigorous. Each lane has a margin: the least gap that an unlisted pair can have. Each step
 * subtracts the most that the fastest grain and the strain could have closed. When that estimate
 * runs out, the margin is computed from the actual displacements, and the list is rebuilt only if
 * little is left.
 */
public final class VerletList {
  private static final double THINNEST_SKIN = 0.008;
  private static final double THICKEST_SKIN = 0.4;
  private static final double SKIN_FACTOR = 1.25;

  /** Rebuilding this often, in steps, costs about as much as the pairs that a thicker skin adds. */
  private static final int GOOD_INTERVAL = 300;

  private final LanePositions lanes;
  private final ObjIntConsumer<long[]> list;
  private final CellGrid grid;
  private final int dimension;
  private final double largestDiameter;
  private final PairUnion union = new PairUnion();

  /**
   * Skins are in proportion to the usual grains, or a few very large ones would list every small
   * one with hundreds.
   */
  private final double skinScale;

  private double skin;
  private double growth;
  private long stepsSinceBuild;
  private final double[] margin;

  // Each lane's box and displacements when the list was built.
  private final double[] builtGamma;
  private final double[][] builtStretch;
  private final double[][] builtAt;

  /** Gives each new list to {@code list}, as ascending {@link PairKey}s and their number. */
  public VerletList(LanePositions lanes, ObjIntConsumer<long[]> list) {
    this.list = list;
    this.lanes = lanes;
    grid = new CellGrid(lanes);
    largestDiameter = lanes.grains().largestDiameter();
    skinScale = lanes.grains().usualLargestDiameter() / largestDiameter;
    skin = skinScale * THINNEST_SKIN;
    margin = new double[lanes.width()];
    builtGamma = new double[lanes.width()];
    builtStretch = new double[lanes.width()][3];
    dimension = lanes.grains().dimension();
    builtAt = new double[lanes.width()][dimension * lanes.grains().size()];
  }

  /** Sets the first skin, which affects only the speed, and room for the diameters to grow. */
  public void startWith(double firstSkin, double roomToGrow) {
    skin = firstSkin;
    growth = roomToGrow;
  }

  public double skin() {
    return skin;
  }

  /** Lists the near pairs of one more lane. */
  public void add(int lane) {
    search(lane);
    list.accept(union.keys, union.count);
  }

  /** Drops the pairs that are near in this lane alone. */
  public void remove(int lane) {
    union.remove(lane);
    list.accept(union.keys, union.count);
  }

  private void rebuild(int busy) {
    union.clear();
    for (int lane = 0; lane < lanes.width(); lane++) {
      if ((busy & (1 << lane)) != 0) {
        search(lane);
      }
    }
    list.accept(union.keys, union.count);
    stepsSinceBuild = 0;
  }

  private void search(int lane) {
    grid.search(lane, skin + growth);
    union.add(lane, grid.keys, grid.count);
    for (int i = 0; i < lanes.grains().size(); i++) {
      for (int axis = 0; axis < dimension; axis++) {
        builtAt[lane][dimension * i + axis] = lanes.displacement(i, axis, lane);
      }
    }
    builtGamma[lane] = lanes.gamma(lane);
    for (int axis = 0; axis < dimension; axis++) {
      builtStretch[lane][axis] = lanes.stretch(axis, lane);
    }
    margin[lane] = skin;
  }

  /** Accounts for a step in which no grain moved further than {@code move}, besides the strain. */
  public void reduceMargin(int lane, double move, double strainStep) {
    margin[lane] -= 2 * move + (largestDiameter + THICKEST_SKIN) * Math.abs(strainStep);
  }

  /** The steps between rebuilds tell whether the skin is too thick or too thin. */
  public void countStep() {
    stepsSinceBuild++;
  }

  /** Rebuilds the list if the present positions and boxes need it. */
  public void refresh(int busy) {
    for (int lane = 0; lane < lanes.width(); lane++) {
      // Not quite zero, to leave room for rounding.
      if (margin[lane] < 0.01 * skin && (busy & (1 << lane)) != 0) {
        margin[lane] = actualMargin(lane);
        if (margin[lane] < 0.1 * skin) {
          adaptSkin(Integer.bitCount(busy));
          rebuild(busy);
          return;
        }
      }
    }
  }

  /** How many of the listed pairs are near in this lane; if {@code alone}, in no other lane too. */
  public int wantedBy(int lane, boolean alone) {
    return union.wantedBy(lane, alone);
  }

  private double actualMargin(int lane) {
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
    // The box has changed by diag(d) + g e_x e_y^T since the build, which shortens no separation by
    // more than the share max |d − 1| + |g|/2.
    double g = gamma * growthSinceBuild(1, lane) - builtGamma[lane] * growthSinceBuild(0, lane);
    double shortening = 0;
    for (int axis = 0; axis < dimension; axis++) {
      shortening = Math.max(shortening, Math.abs(growthSinceBuild(axis, lane) - 1));
    }
    shortening += Math.abs(g) / 2;
    return skin - 2 * Math.sqrt(farthest) - (largestDiameter + growth + skin) * shortening;
  }

  private double growthSinceBuild(int axis, int lane) {
    return (1 + lanes.stretch(axis, lane)) / (1 + builtStretch[lane][axis]);
  }

  private double sinceBuild(int i, int axis, int lane) {
    return (lanes.displacement(i, axis, lane) - builtAt[lane][dimension * i + axis])
        * (1 + lanes.stretch(axis, lane));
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
