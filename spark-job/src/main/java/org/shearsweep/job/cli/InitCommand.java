package org.shearsweep.job.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.input.Material;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.Parameter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Prints a commented sweep file to start from.")
final class InitCommand implements Runnable {
  private static final Set<Parameter> IN_TEMPLATE =
      Set.of(
          Parameter.SYSTEM,
          Parameter.MU,
          Parameter.GAMMA0,
          Parameter.OMEGA,
          Parameter.PREPARATION,
          Parameter.PRECISION,
          Parameter.CYCLES);

  @Mixin private Terminal terminal = new Terminal();

  @Parameters(
      arity = "0..1",
      paramLabel = "soil",
      description = "For a sand, in place of the paper's disks.")
  private @Nullable String kind;

  @Override
  public void run() {
    if (kind == null) {
      printDisks(terminal.out());
    } else if (List.of("soil", "sand").contains(kind.toLowerCase(Locale.ROOT))) {
      printSoil(terminal.out());
    } else {
      throw new BadInputException(
          "init: there is no template "
              + NumberText.quote(kind)
              + "; give soil, or nothing for disks");
    }
  }

  private static void printSoil(PrintWriter out) {
    out.print(
        """
        # Run this with:  shearsweep run THIS_FILE --out results
        # Each key takes a value or a [list]. Every combination is run.

        material: quartz_sand
        pressure: 100 kPa           # the mean effective stress; or [50 kPa, 100 kPa, 400 kPa]
        seed: [1, 2, 3]             # samples of the same sand; one alone can show a false trend

        # If you know it:
        # sizes: sieve.csv          # your sieve sheet, beside this file

        # In place of G/Gmax and damping, either a drained triaxial test:
        # test: triaxial
        # strain: 25%
        # or a liquefaction resistance curve:
        # stress_ratio: [0.1, 0.15, 0.2]

        # What the material stands for. Give any of these keys to change it, above all
        # relative_density (or void_ratio), and k0, the lateral over the vertical stress:
        """);
    Material.QUARTZ_SAND
        .settings()
        .forEach(setting -> out.println("# " + setting.replace("=", ": ")));
  }

  private static void printDisks(PrintWriter out) {
    out.print(
        """
        # Run this with: shearsweep run THIS_FILE --out results
        # Each key takes a value, a [list], or a range with step or per_decade. The runs are the product.

        mu: [1e-3, 1e-2]       # friction coefficient: the one thing that you must choose

        system: disordered     # or lattice, three-body, theory, file
        gamma0: auto           # strain amplitudes; or {from: 1e-6, to: 3e-3, per_decade: 2}
        omega: 0               # the quasistatic limit; the default, 1e-4, is stepped in time
        preparation: quasistatic   # compress by relaxation too; the default, paper, takes longer,
                                   # but its packings need far fewer cycles at the smallest gamma0,
                                   # as do those made with prepare_mu: 0
        precision: 1e-2        # stop a run once its long-time moduli are known this well
        cycles: 100            # or after this many, since runs near the yield may never be

        # The other keys, at their defaults:
        """);
    Parameter.ALL.stream()
        .filter(p -> !IN_TEMPLATE.contains(p))
        .map(KeyHelp::commentedOut)
        .forEach(out::println);
    KeyHelp.OTHER_KEYS.forEach(
        key -> out.println("# %-20s # %s".formatted(key.getKey() + ": ...", key.getValue())));
  }
}
