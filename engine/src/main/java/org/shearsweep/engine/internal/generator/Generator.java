package org.shearsweep.engine.internal.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.internal.equations.BoxMotion;
import org.shearsweep.engine.internal.equations.FusedPass;
import org.shearsweep.engine.internal.equations.HeavyBall;
import org.shearsweep.engine.internal.equations.Integrator;
import org.shearsweep.engine.internal.equations.KernelSpec;
import org.shearsweep.engine.internal.equations.Leapfrog;
import org.shearsweep.engine.internal.equations.Move;
import org.shearsweep.engine.internal.equations.Pass;
import org.shearsweep.engine.internal.kernel.Loop;
import org.shearsweep.engine.internal.lanes.GrainFields;
import org.shearsweep.engine.internal.lanes.Layout;
import org.shearsweep.engine.internal.law.Law;

/** Run by the build: writes a {@link Loop} for every {@link Pass} and {@link Move} in use. */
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

  /**
   * Each model, alone and with each optional part, with friction and without. No pass depends on
   * two parts, so these need all the passes that any other combination does.
   */
  private static List<Law> laws() {
    List<Law> laws = new ArrayList<>();
    for (ContactModel model : ContactModel.values()) {
      Law law = model.equations();
      laws.add(law);
      Law.OPTIONAL_PARTS.stream().filter(law::takes).map(law::with).forEach(laws::add);
    }
    return Stream.concat(laws.stream(), laws.stream().map(Law::withoutFriction))
        .distinct()
        .toList();
  }

  public static List<KernelSpec> specs() {
    List<KernelSpec> specs = new ArrayList<>();
    for (Law law : laws()) {
      for (Integrator integrator : INTEGRATORS) {
        for (BoxMotion box : integrator.boxMotions()) {
          FIELDS.stream()
              .filter(fields -> fields.rotation() ? law.friction() : !law.resistsRolling())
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
    Path directory = Path.of(args[0], Loop.class.getPackageName().split("\\.", -1));
    SourceNames names = new SourceNames(Path.of(args[1]));
    Set<Path> stale;
    try (Stream<Path> files = Files.list(Files.createDirectories(directory))) {
      stale = files.collect(Collectors.toCollection(HashSet::new));
    }
    for (Map.Entry<String, String> loop : sources(names).entrySet()) {
      Path file = directory.resolve(loop.getKey() + ".java");
      if (!stale.remove(file) || !Files.readString(file).equals(loop.getValue())) {
        Files.writeString(file, loop.getValue());
      }
    }
    for (Path file : stale) {
      Files.delete(file);
    }
  }

  /** By the name of the class. */
  private static Map<String, String> sources(SourceNames names) {
    Map<String, String> sources = new HashMap<>();
    for (KernelSpec spec : specs()) {
      Set<Pass> passes = new LinkedHashSet<>(spec.contactPasses());
      passes.addAll(spec.passes(false));
      passes.addAll(spec.passes(spec.integrator().iterates()));
      for (Pass pass : passes) {
        sources.computeIfAbsent(pass.name(), unused -> source(spec, pass, names));
      }
      sources.computeIfAbsent(spec.move().name(), unused -> source(spec, spec.move(), names));
    }
    return sources;
  }

  private static String source(KernelSpec spec, Pass pass, SourceNames names) {
    boolean handsOn = !(pass instanceof FusedPass);
    PairLoop scalar = new PairLoop(spec, Layout.SCALAR, handsOn, names);
    PairLoop runs = new PairLoop(spec, Layout.RUNS_IN_LANES, handsOn, names);
    PairLoop pairs = new GatheringLoop(spec, handsOn, names);
    Stream.of(scalar, runs, pairs).forEach(pass::apply);
    // Then the same compiled loop serves both, with each pair of each run as a pair of its own.
    String reused =
        """
        void run(%s) {
          super.run(lanes, lane, from * WIDTH, to * WIDTH, scratch, updated);
        }
        """
            .formatted(LoopWriter.PARAMETERS);
    return source(pass.name(), scalar, pairs, runs.servesEveryLayout() ? reused : runs.methods());
  }

  private static String source(KernelSpec spec, Move move, SourceNames names) {
    GrainLoop scalar = new GrainLoop(spec, Layout.SCALAR, names);
    GrainLoop runs = new GrainLoop(spec, Layout.RUNS_IN_LANES, names);
    GrainLoop grains = new GrainLoop(spec, Layout.PAIRS_IN_LANES, names);
    Stream.of(scalar, runs, grains).forEach(move::apply);
    return source(move.name(), scalar, grains, runs.methods());
  }

  /** The vector forms are classes of their own, so that the scalar one needs no Vector API. */
  private static String source(String name, LoopWriter scalar, LoopWriter alone, String together) {
    StringBuilder fields = new StringBuilder();
    StringBuilder lookUps = new StringBuilder();
    scalar.addresses.forEach(
        (field, value) -> {
          fields.append("  final int %s;\n".formatted(field));
          lookUps.append("    %s = %s;\n".formatted(field, value));
        });
    return """
        // Generated from the equations that it is named for. Change those, not this.
        package %2$s;

        import static jdk.incubator.vector.DoubleVector.*;
        import static org.shearsweep.engine.internal.lanes.AlignedArrays.PADDING;
        import static org.shearsweep.engine.internal.lanes.Lanes.STRIDE;
        import static org.shearsweep.engine.internal.lanes.Vectors.*;

        import org.shearsweep.engine.internal.equations.KernelSpec;
        import org.shearsweep.engine.internal.lanes.*;

        class %1$s extends Loop {
        %3$s  %1$s(KernelSpec spec) {
        %4$s  }
          Loop in(KernelSpec spec, Layout layout) {
            return layout == Layout.SCALAR ? this : layout.width() == 1 ? new Alone(spec) : new Together(spec);
          }
        %5$s
          static class Alone extends %1$s {
            Alone(KernelSpec spec) { super(spec); }
        %6$s  }

          static class Together extends Alone {
            Together(KernelSpec spec) { super(spec); }
        %7$s  }
        }
        """
        .formatted(
            name,
            Loop.class.getPackageName(),
            fields,
            lookUps,
            scalar.methods().indent(2),
            alone.methods().indent(4),
            together.indent(4));
  }
}
