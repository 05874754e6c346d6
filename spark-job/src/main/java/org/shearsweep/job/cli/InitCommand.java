package org.shearsweep.job.cli;

import java.io.PrintWriter;
import java.util.Set;
import org.shearsweep.job.sweep.Parameter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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

  @Override
  public void run() {
    PrintWriter out = terminal.out();
    out.print(
        """
        # Run this with: shearsweep run THIS_FILE --out results
        # Each key takes a value, a [list], or a range with step or per_decade. The runs are the product.

        mu: [1e-3, 1e-2]       # friction coefficient: the one thing that you must choose

        system: disordered     # or lattice, three-body, theory, file
        gamma0: auto           # strain amplitudes; or {from: 1e-6, to: 3e-3, per_decade: 2}
        omega: 0               # the quasistatic limit; the default, 1e-4, is stepped in time
        preparation: quasistatic   # compress by relaxation too; the default, paper, takes longer
        precision: 1e-2        # stop a run once its long-time moduli are known this well
        cycles: 100            # or after this many, since runs near the yield may never be

        # The other keys, at their defaults:
        """);
    Parameter.ALL.stream()
        .filter(p -> !IN_TEMPLATE.contains(p))
        .map(KeyHelp::commentedOut)
        .forEach(out::println);
  }
}
