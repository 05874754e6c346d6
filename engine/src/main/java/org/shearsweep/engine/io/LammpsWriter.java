package org.shearsweep.engine.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.Packing;

/** Writes packings and frames in LAMMPS's text formats, which OVITO reads too. No digit is lost. */
public final class LammpsWriter {
  private LammpsWriter() {}

  /** A data file of atom style sphere. The format has no place for the friction springs. */
  public static void writeData(Packing packing, String title, Appendable out) throws IOException {
    // LAMMPS refuses a tilt of more than half the box.
    Packing inside = packing.reduced();
    Box box = inside.box();
    line(out, title.replaceAll("\\R", " ") + "\n");
    line(out, inside.size(), "atoms\n1 atom types\n");
    line(out, 0, box.lx(), "xlo xhi");
    line(out, 0, box.ly(), "ylo yhi\n-0.5 0.5 zlo zhi");
    line(out, box.tilt(), "0 0 xy xz yz\n\nAtoms # sphere\n");
    int shift = idShift(inside);
    for (int i : byId(inside)) {
      double d = inside.diameters()[i];
      // LAMMPS weighs a sphere even in 2D; this density makes that mass d².
      line(out, inside.ids()[i] + shift, 1, d, 6 / (Math.PI * d), inside.x()[i], inside.y()[i], 0);
    }
  }

  /**
   * A dump of the disks, with their contact counts and their non-affine moves since the first
   * frame.
   */
  public static void writeDisks(List<Frame> frames, Appendable out) throws IOException {
    for (int f = 0; f < frames.size(); f++) {
      Frame frame = frames.get(f);
      Packing start = frames.get(0).packing();
      Packing free = frame.packing();
      Packing inside = free.wrapped();
      int[] contacts = new int[free.size()];
      for (Contact contact : frame.contacts()) {
        contacts[contact.i()]++;
        contacts[contact.j()]++;
      }
      header(out, f, "ATOMS", free.size(), free.box());
      line(out, "ITEM: ATOMS id type x y z radius contacts nonaffine_x nonaffine_y");
      int shift = idShift(free);
      double strain = frame.gamma() - frames.get(0).gamma();
      for (int i : byId(free)) {
        double dx = free.x()[i] - (start.x()[i] + strain * start.y()[i]);
        double dy = free.y()[i] - start.y()[i];
        line(
            out,
            free.ids()[i] + shift,
            1,
            inside.x()[i],
            inside.y()[i],
            0,
            free.diameters()[i] / 2,
            contacts[i],
            dx,
            dy);
      }
    }
  }

  /**
   * A local dump of the contacts: the two ids, the vector from the second to the first, the forces.
   */
  public static void writeContacts(List<Frame> frames, Appendable out) throws IOException {
    for (int f = 0; f < frames.size(); f++) {
      Frame frame = frames.get(f);
      int[] ids = frame.packing().ids();
      int shift = idShift(frame.packing());
      header(out, f, "ENTRIES", frame.contacts().size(), frame.packing().box());
      line(out, "ITEM: ENTRIES batom1 batom2 r_x r_y f_n f_t");
      for (Contact c : frame.contacts()) {
        line(
            out,
            ids[c.i()] + shift,
            ids[c.j()] + shift,
            c.rx(),
            c.ry(),
            c.normal(),
            c.tangential());
      }
    }
  }

  private static void header(Appendable out, int frame, String kind, int count, Box box)
      throws IOException {
    line(out, "ITEM: TIMESTEP\n" + frame + "\nITEM: NUMBER OF " + kind + "\n" + count);
    line(out, "ITEM: BOX BOUNDS xy xz yz pp pp pp");
    // A dump gives the rectangle around the tilted cell.
    line(out, Math.min(0, box.tilt()), box.lx() + Math.max(0, box.tilt()), box.tilt());
    line(out, 0, box.ly(), "0\n-0.5 0.5 0");
  }

  /** LAMMPS counts from 1, where a table may have counted from 0. */
  private static int idShift(Packing packing) {
    return Arrays.stream(packing.ids()).anyMatch(id -> id == 0) ? 1 : 0;
  }

  private static int[] byId(Packing packing) {
    return IntStream.range(0, packing.size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> packing.ids()[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  private static void line(Appendable out, Object... words) throws IOException {
    out.append(
        Arrays.stream(words).map(String::valueOf).collect(Collectors.joining(" ", "", "\n")));
  }
}
