package org.shearsweep.job.cli;

import java.io.PrintWriter;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.StiffnessMatrix;
import org.shearsweep.engine.io.LammpsWriter;

/** Prints a packing's stiffness matrix, or what its rows stand for. */
record MatrixPrinter(Packing packing, StiffnessMatrix matrix, PrintWriter out) {
  /** In Matrix Market format, which counts from 1. */
  void printStiffness() {
    int size = matrix.rows().size();
    out.print("%%MatrixMarket matrix coordinate real general\n");
    out.print("% export --as masses gives the grain and the coordinate of each row\n");
    out.print(size + " " + size + " " + matrix.entries().size() + "\n");
    for (StiffnessMatrix.Entry entry : matrix.entries()) {
      out.print((entry.row() + 1) + " " + (entry.column() + 1) + " " + entry.value() + "\n");
    }
  }

  void printMasses() {
    int shift = LammpsWriter.idShift(packing);
    out.print("id,coordinate,mass\n");
    for (StiffnessMatrix.Row row : matrix.rows()) {
      int id = packing.ids()[row.grain()] + shift;
      out.print(id + "," + row.coordinate() + "," + row.mass() + "\n");
    }
  }
}
