package org.shearsweep.engine.internal.motion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shearsweep.engine.Spring;
import org.shearsweep.engine.storage.RecordFields;
import org.shearsweep.engine.storage.TaggedFields;

/**
 * A copy of all that changes in a lane as it steps. The grains' fields have an array for each
 * component, and a component that is missing is zero.
 *
 * @param stretch that of the box along each axis
 * @param springs the contacts that have any history
 * @param contactState the {@link ContactHistory#solverState} of each of those in turn
 */
public record LaneSnapshot(
    double[] stretch,
    double[][] displacement,
    double[][] velocity,
    double[][] spin,
    double[][] integratorFields,
    List<Spring> springs,
    double[] contactState) {
  private static final double[][] ZERO = {};

  /** A packing as it was prepared. */
  public static LaneSnapshot atRest(List<Spring> springs) {
    return new LaneSnapshot(new double[3], ZERO, ZERO, ZERO, ZERO, springs, new double[0]);
  }

  /** Less the mean displacement. */
  public LaneSnapshot centred() {
    double[][] relative =
        Arrays.stream(displacement)
            .map(
                along -> {
                  double mean = Arrays.stream(along).average().orElse(0);
                  return Arrays.stream(along).map(each -> each - mean).toArray();
                })
            .toArray(double[][]::new);
    return new LaneSnapshot(
        stretch, relative, velocity, spin, integratorFields, springs, contactState);
  }

  /** The same velocities and springs, for a packing whose centres include the displacements. */
  public LaneSnapshot undisplaced() {
    return new LaneSnapshot(
        new double[3], ZERO, velocity, spin, integratorFields, springs, contactState);
  }

  /**
   * For a packing whose centres include the displacements, but not the stretch. The springs are the
   * same, with their images in that packing's box.
   */
  public LaneSnapshot undisplacedWith(List<Spring> renamed) {
    return new LaneSnapshot(stretch, ZERO, velocity, spin, integratorFields, renamed, contactState);
  }

  public TaggedFields toFields() {
    return new TaggedFields()
        .put("stretch", stretch)
        .put("displacement", toFields(displacement))
        .put("velocity", toFields(velocity))
        .put("spin", toFields(spin))
        .put("integratorFields", toFields(integratorFields))
        .put("springs", RecordFields.writeList(springs))
        .put("contactState", contactState);
  }

  private static List<TaggedFields> toFields(double[][] columns) {
    return Stream.of(columns).map(column -> new TaggedFields().put("values", column)).toList();
  }

  public static LaneSnapshot of(TaggedFields in) {
    return new LaneSnapshot(
        in.getDoubles("stretch"),
        columns(in.getList("displacement")),
        columns(in.getList("velocity")),
        columns(in.getList("spin")),
        columns(in.getList("integratorFields")),
        RecordFields.readList(in.getFields("springs"), Spring.class),
        in.getDoubles("contactState"));
  }

  private static double[][] columns(List<TaggedFields> in) {
    return in.stream().map(column -> column.getDoubles("values")).toArray(double[][]::new);
  }
}
