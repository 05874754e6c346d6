package org.shearsweep.job.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.io.LammpsWriter;
import org.shearsweep.job.store.StoredFrames.Snapshot;

/** Prints the grains or the contacts of one state after another, as one table of CSV. */
final class SnapshotPrinter {
  private static final List<String> AXES = List.of("x", "y", "z");

  private final Terminal terminal;
  private int frame;
  private boolean warned;

  SnapshotPrinter(Terminal terminal) {
    this.terminal = terminal;
  }

  void printGrains(Snapshot state) {
    Packing packing = state.packing();
    int[] contacts = new int[packing.size()];
    for (Contact contact : state.contacts()) {
      contacts[contact.i()]++;
      contacts[contact.j()]++;
    }
    int shift = LammpsWriter.idShift(packing);
    Map<String, IntFunction<?>> columns = firstColumns(state);
    columns.put("id", i -> packing.ids()[i] + shift);
    putVector(columns, "", packing, axis -> i -> packing.centres()[axis][i]);
    columns.put("radius", i -> packing.diameters()[i] / 2);
    columns.put("contacts", i -> contacts[i]);
    Box box = packing.box();
    putVector(columns, "l_", packing, axis -> i -> box.length(axis));
    columns.put("tilt", i -> box.tilt());
    if (box.dimension() == 3) {
      columns.put("tilt_xz", i -> box.tiltXz());
      columns.put("tilt_yz", i -> box.tiltYz());
    }
    state.motion().forEach((name, values) -> columns.put(name, i -> values[i]));
    columns.computeIfPresent("cycle", (name, real) -> i -> ((Number) real.apply(i)).intValue());
    print(columns, LammpsWriter.byId(packing));
  }

  void printContacts(Snapshot state) {
    Packing packing = state.packing();
    List<Contact> all = state.contacts();
    int shift = LammpsWriter.idShift(packing);
    Map<String, IntFunction<?>> columns = firstColumns(state);
    columns.put("i", k -> packing.ids()[all.get(k).i()] + shift);
    columns.put("j", k -> packing.ids()[all.get(k).j()] + shift);
    putVector(columns, "r_", packing, axis -> k -> all.get(k).r(axis));
    putVector(columns, "n_", packing, axis -> k -> all.get(k).r(axis) / all.get(k).distance());
    columns.put("f_n", k -> all.get(k).normal());
    columns.put(
        "f_t",
        k ->
            packing.dimension() == 2
                ? all.get(k).tangential()
                : Math.hypot(all.get(k).tangential(), all.get(k).across()));
    putVector(columns, "f_", packing, axis -> k -> all.get(k).force(axis));
    boolean unknown = all.stream().anyMatch(contact -> Double.isNaN(contact.limit()));
    columns.put("sliding", k -> unknown ? "" : all.get(k).slides());
    if (unknown && !warned) {
      warned = true;
      terminal.warn(
          "frames of version 0.3 or earlier do not tell which contacts slide, so that column is empty; run the sweep again into a new directory");
    }
    print(columns, IntStream.range(0, all.size()).toArray());
  }

  /** Each column gives its cell from the index of a grain or a contact. */
  private Map<String, IntFunction<?>> firstColumns(Snapshot state) {
    Map<String, IntFunction<?>> columns = new LinkedHashMap<>();
    columns.put("frame", row -> frame);
    columns.put("gamma", row -> Double.isNaN(state.gamma()) ? "" : state.gamma());
    return columns;
  }

  private static void putVector(
      Map<String, IntFunction<?>> columns,
      String prefix,
      Packing packing,
      IntFunction<IntFunction<?>> along) {
    for (int axis = 0; axis < packing.dimension(); axis++) {
      columns.put(prefix + AXES.get(axis), along.apply(axis));
    }
  }

  private void print(Map<String, IntFunction<?>> columns, int[] rows) {
    if (frame == 0) {
      terminal.out().print(String.join(",", columns.keySet()) + "\n");
    }
    for (int row : rows) {
      terminal
          .out()
          .print(
              columns.values().stream()
                  .map(column -> String.valueOf(column.apply(row)))
                  .collect(Collectors.joining(",", "", "\n")));
    }
    frame++;
  }
}
