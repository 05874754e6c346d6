package org.shearsweep.engine.internal.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.ContactQuantity;
import org.shearsweep.engine.internal.equations.ContactSum;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.equations.PairForce;
import org.shearsweep.engine.internal.kernel.Stepper;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.RollingLaw;

/** Run by the build: writes a {@link Stepper} for every {@link KernelSpec} and layout. */
public final class Generator {
  /** Every way to move the grains. */
  private static final List<Integrator> INTEGRATORS = List.of(new Leapfrog(), new HeavyBall());

  private static final List<GrainFields> FIELDS =
      List.of(
          new GrainFields(2, false),
          new GrainFields(2, true),
          new GrainFields(3, false),
          new GrainFields(3, true));

  private Generator() {}

  /** Each model, smooth and rough, without rolling friction and with it. */
  private static List<Law> laws() {
    return Stream.of(ContactModel.values())
        .map(ContactModel::equations)
        .flatMap(law -> Stream.concat(Stream.of(law), law.roughened().stream()))
        .flatMap(law -> Stream.of(law, new RollingLaw(law)))
        .toList();
  }

  public static List<KernelSpec> specs() {
    List<KernelSpec> specs = new ArrayList<>();
    for (Law law : laws()) {
      for (Integrator integrator : INTEGRATORS) {
        for (BoxMotion box : integrator.boxMotions()) {
          FIELDS.stream()
              .filter(fields -> fields.rotation() || !law.resistsRolling())
              .forEach(fields -> specs.add(new KernelSpec(law, box, integrator, fields)));
        }
      }
    }
    return specs;
  }

  /**
   * Takes the directory to write to, and the root of the engine's sources. It leaves unchanged
   * files alone, and deletes stale ones.
   */
  public static void main(String[] args) throws IOException {
    Path directory = Path.of(args[0], Stepper.class.getPackageName().split("\\.", -1));
    SourceNames names = new SourceNames(Path.of(args[1]));
    Set<Path> stale;
    try (Stream<Path> files = Files.list(Files.createDirectories(directory))) {
      stale = files.collect(Collectors.toCollection(HashSet::new));
    }
    for (KernelSpec spec : specs()) {
      for (Layout layout : Layout.values()) {
        Path file = directory.resolve(spec.className(layout) + ".java");
        String source = source(spec, layout, names);
        if (!stale.remove(file) || !Files.readString(file).equals(source)) {
          Files.writeString(file, source);
        }
      }
    }
    for (Path file : stale) {
      Files.delete(file);
    }
  }

  private static String forceMethods(
      KernelSpec spec, Layout layout, SourceNames names, boolean withSums) {
    GrainFields fields = spec.fields();
    PairLoop forces =
        switch (layout) {
          case SCALAR -> PairLoop.scalar(spec, names);
          // Between spheres, a third stage would need more registers than there are.
          case RUNS_IN_LANES ->
              new PairLoop(
                  spec, names, true, fields.dimension() == 2 ? 2 : 1, Loop.offset(layout), "");
          case PAIRS_IN_LANES -> new GatheringLoop(spec, names);
        };
    PairForce contact = spec.force(forces);
    spec.integrator().updateContact(forces, contact, fields);
    contact.applyTo(forces, fields);
    if (withSums) {
      ContactSum.addUp(forces, contact);
    } else if (spec.box() == BoxMotion.RESIZE) {
      ContactSum.addUpNormalStresses(forces, contact);
    }
    return forces.forceMethods();
  }

  /** A subclass, so that it shares the other loops with the plain stepper. */
  private static String variantWithSums(KernelSpec spec, Layout layout, SourceNames names) {
    return """
        public Stepper withContactSums() {
          return new WithSums();
        }
        static final class WithSums extends %s {
        %s}
        """
        .formatted(spec.className(layout), forceMethods(spec, layout, names, true).indent(2));
  }

  private static String source(KernelSpec spec, Layout layout, SourceNames names) {

    GrainLoop move = new GrainLoop(spec, layout, names);
    spec.integrator().move(move, spec.fields(), spec.box());

    PairLoop read = new PairLoop(spec, names, false, 0, Loop.offset(layout), " + lane");
    PairForce measured = spec.force(read);
    int rowLength = ContactQuantity.rowLength(spec.history());
    for (ContactQuantity quantity : ContactQuantity.values()) {
      int column = quantity.column();
      for (Real component : quantity.of(measured)) {
        read.body.write(
            "rows[(p0 - from) * %d + %d] = $;".formatted(rowLength, column++), component);
      }
    }

    return """
        // Generated from the law and the integrator that it is named for. Change those, not this.
        package %1$s;

        import static jdk.incubator.vector.DoubleVector.*;
        import static org.shearsweep.engine.internal.lanes.AlignedArrays.PADDING;
        import static org.shearsweep.engine.internal.lanes.Vectors.*;

        import org.shearsweep.engine.internal.lanes.Lanes;

        class %2$s extends %7$s {
          private static final int RUNS = %3$s;
        %4$s%5$s%6$s%8$s}
        """
        .formatted(
            Stepper.class.getPackageName(),
            spec.className(layout),
            layout == Layout.RUNS_IN_LANES ? "WIDTH" : "1",
            forceMethods(spec, layout, names, false).indent(2),
            move.method("void move(Lanes lanes, int from, int to)").indent(2),
            read.method("void read(Lanes lanes, int lane, int from, int to, double[] rows)")
                .indent(2),
            layout == Layout.PAIRS_IN_LANES ? "GatheringStepper" : "Stepper",
            spec.sumsContacts() ? variantWithSums(spec, layout, names).indent(2) : "");
  }
}
