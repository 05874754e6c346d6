package org.shearsweep.engine.internal.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.internal.equations.ContactQuantity;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.equations.Pair;
import org.shearsweep.engine.internal.equations.PairForce;
import org.shearsweep.engine.internal.kernel.Stepper;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.LaneSlot;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Law;
import org.shearsweep.engine.internal.law.Laws;
import org.shearsweep.engine.internal.law.Real;
import org.shearsweep.engine.internal.law.Vec;

/** Writes a {@link Stepper} for every model and layout. */
public final class Generator {
  /** Every way to move the grains. */
  private static final List<Integrator> MOVERS = List.of(new Leapfrog(), new HeavyBall());

  private static final List<GrainFields> FIELDS =
      List.of(
          new GrainFields(2, false),
          new GrainFields(2, true),
          new GrainFields(3, false),
          new GrainFields(3, true));

  private Generator() {}

  public static List<KernelSpec> models() {
    List<KernelSpec> models = new ArrayList<>();
    for (Laws law : Laws.values()) {
      MOVERS.forEach(
          mover -> FIELDS.forEach(fields -> models.add(new KernelSpec(law, mover, fields))));
    }
    return models;
  }

  /** Into the directory given, where it leaves unchanged files alone and nothing stale. */
  public static void main(String[] args) throws IOException {
    Path directory = Path.of(args[0], Stepper.class.getPackageName().split("\\.", -1));
    Set<Path> stale;
    try (Stream<Path> files = Files.list(Files.createDirectories(directory))) {
      stale = files.collect(Collectors.toCollection(HashSet::new));
    }
    for (KernelSpec model : models()) {
      for (Layout layout : Layout.values()) {
        Path file = directory.resolve(model.className(layout) + ".java");
        String source = source(model, layout);
        if (!stale.remove(file) || !Files.readString(file).equals(source)) {
          Files.writeString(file, source);
        }
      }
    }
    for (Path file : stale) {
      Files.delete(file);
    }
  }

  private static String source(KernelSpec model, Layout layout) {
    GrainFields fields = model.fields();
    PairLoop touch =
        switch (layout) {
          case SCALAR -> PairLoop.plain(fields);
          // Spheres have too many values in flight for a third stage.
          case RUNS_IN_LANES ->
              new PairLoop(fields, true, fields.dimension() == 2 ? 2 : 1, Loop.offset(layout), "");
          case PAIRS_IN_LANES -> new GatheringLoop(fields);
        };
    PairForce contact = force(touch, model);
    model.mover().touch(touch, contact, fields, model.memory());
    contact.applyTo(touch, fields);

    GrainLoop move = new GrainLoop(model, layout);
    model.mover().move(move, fields);

    PairLoop read = new PairLoop(fields, false, 0, Loop.offset(layout), " + lane");
    for (ContactQuantity reading : ContactQuantity.values()) {
      Vec value = reading.of(force(read, model));
      for (int k = 0; k < value.size(); k++) {
        read.body.write(
            "rows[(p0 - from) * %d + %d] = $;".formatted(ContactQuantity.ROW, reading.column() + k),
            value.get(k));
      }
    }
    return """
        // Generated from the law and the mover that it is named for. Change those, not this.
        package %1$s;

        import static jdk.incubator.vector.DoubleVector.*;
        import static org.shearsweep.engine.internal.lanes.AlignedArrays.PADDING;
        import static org.shearsweep.engine.internal.lanes.Vectors.*;

        import org.shearsweep.engine.internal.lanes.Lanes;

        final class %2$s extends %7$s {
          private static final int RUNS = %3$s;
        %4$s%5$s%6$s}
        """
        .formatted(
            Stepper.class.getPackageName(),
            model.className(layout),
            layout == Layout.RUNS_IN_LANES ? "WIDTH" : "1",
            touch.touchMethods().indent(2),
            move.method("void move(Lanes lanes, int from, int to)").indent(2),
            read.method("void read(Lanes lanes, int lane, int from, int to, double[] rows)")
                .indent(2),
            layout == Layout.PAIRS_IN_LANES ? "GatheringStepper" : "Stepper");
  }

  private static PairForce force(Pair pair, KernelSpec model) {
    Law law =
        model
            .law()
            .with(
                new Law.Constants() {
                  private int next = LaneSlot.LAW;

                  @Override
                  public Real of(ToDoubleFunction<ContactLaw> key) {
                    return pair.dial(next++);
                  }

                  @Override
                  public Real dashpot(ToDoubleFunction<ContactLaw> key) {
                    Real viscosity = of(key);
                    return model.mover().hasDashpots() ? viscosity : viscosity.number(0);
                  }
                });
    return PairForce.of(pair, law, model.fields(), model.memory(), model.mover().takesLongSteps());
  }
}
