package org.shearsweep.engine.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.ContactLaw;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.Frame;
import org.shearsweep.engine.GrainMotion;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.law.HistoryVariable;
import org.shearsweep.engine.internal.packingfile.SpringComments;

/** Writes packings and frames in LAMMPS's text formats, which OVITO reads too. No digit is lost. */
public final class LammpsWriter {
  private LammpsWriter() {}

  /**
   * A data file with the friction springs, in comments that {@link PackingReader} reads. Other
   * comments give the {@link #omissions}.
   */
  public static void writeData(Packing packing, ContactLaw law, String title, Appendable out)
      throws IOException {
    writeHeader(packing, title, out);
    // LIGGGHTS allows comments only in the header.
    for (String omission : omissions(packing, law)) {
      line(out, "#", omission);
    }
    SpringComments.write(packing, law, idShift(packing), out);
    writeAtoms(packing, out);
  }

  /** A data file of atom style sphere, without the friction springs. */
  public static void writeData(Packing packing, String title, Appendable out) throws IOException {
    writeHeader(packing, title, out);
    writeAtoms(packing, out);
  }

  /** What a data file cannot carry of a packing under this law, in sentences for the user. */
  public static List<String> omissions(Packing packing, ContactLaw law) {
    List<String> omissions = new ArrayList<>();
    if (law.roughness() > 0) {
      omissions.add(
          "LAMMPS has no law for rough grains: under its Hertz law these overlaps give other forces, which do not balance");
    }
    if (law.model() == ContactModel.SOFT) {
      omissions.add(
          "these overlaps balance under contact: soft, which is none of LAMMPS's granular laws");
    }
    if (law.equations().resistsRolling()
        && packing.springs().stream().anyMatch(spring -> !spring.history().isEmpty())) {
      omissions.add(
          "any springs of interlocking and of rolling friction are left out, so the grains will settle a little when this file is read, by LAMMPS ('rolling sds') or by shearsweep");
    }
    for (HistoryVariable variable : law.equations().normal().history()) {
      omissions.add("each contact's '" + variable.name() + "' is left out, and starts again at 0");
    }
    return omissions;
  }

  private static void writeHeader(Packing packing, String title, Appendable out)
      throws IOException {
    // LAMMPS refuses a tilt of more than half the box.
    Box box = packing.box().reduced();
    line(out, title.replaceAll("\\R", " ") + "\n");
    line(out, packing.size(), "atoms\n1 atom types\n");
    line(out, 0, box.lx(), "xlo xhi");
    line(out, 0, box.ly(), "ylo yhi");
    boolean flat = box.dimension() == 2;
    line(out, flat ? "-0.5 0.5" : "0 " + box.lz(), "zlo zhi");
    line(out, box.tilt(), flat ? "0 0" : box.tiltXz() + " " + box.tiltYz(), "xy xz yz");
  }

  private static void writeAtoms(Packing packing, Appendable out) throws IOException {
    Packing inside = packing.reduced();
    boolean flat = packing.dimension() == 2;
    line(out, "\nAtoms # sphere\n");
    int shift = idShift(inside);
    for (int i : byId(inside)) {
      double d = inside.diameters()[i];
      // LAMMPS takes the mass of a sphere even in 2D; this density makes that mass d², or d³.
      line(out, inside.ids()[i] + shift, 1, d, 6 / (Math.PI * (flat ? d : 1)), centre(inside, i));
    }
  }

  /**
   * A dump of the grains, with their contact counts and their non-affine displacements since the
   * first frame. Where the frames know their {@link GrainMotion}s, those follow, with the cycle and
   * the strain.
   */
  public static void writeDisks(List<Frame> frames, Appendable out) throws IOException {
    for (int f = 0; f < frames.size(); f++) {
      Frame frame = frames.get(f);
      Packing unwrapped = frame.packing();
      Packing inside = unwrapped.wrapped();
      int[] contacts = new int[unwrapped.size()];
      for (Contact contact : frame.contacts()) {
        contacts[contact.i()]++;
        contacts[contact.j()]++;
      }
      header(out, f, "ATOMS", unwrapped.size(), unwrapped.box());
      boolean flat = unwrapped.dimension() == 2;
      line(
          out,
          "ITEM: ATOMS id type x y z radius contacts nonaffine_x nonaffine_y"
              + (flat ? "" : " nonaffine_z")
              + motionColumns(frame));
      int shift = idShift(unwrapped);
      for (int i : byId(unwrapped)) {
        line(
            out,
            unwrapped.ids()[i] + shift,
            1,
            centre(inside, i),
            unwrapped.diameters()[i] / 2,
            contacts[i],
            nonaffine(frames.get(0).packing(), unwrapped, i) + motion(frame, i));
      }
    }
  }

  /** A grain's displacement, less what the stretch and the shear of the box would give it. */
  private static String nonaffine(Packing start, Packing now, int i) {
    double[] fractions = new double[now.dimension()];
    Object[] displacement = new Object[fractions.length];
    for (int axis = fractions.length - 1; axis >= 0; axis--) {
      double before = start.centres()[axis][i];
      double after = now.centres()[axis][i];
      for (int edge = axis + 1; edge < fractions.length; edge++) {
        before -= fractions[edge] * start.box().edge(edge, axis);
        after -= fractions[edge] * now.box().edge(edge, axis);
      }
      fractions[axis] = before / start.box().length(axis);
      displacement[axis] = after - before * (now.box().length(axis) / start.box().length(axis));
    }
    return words(displacement);
  }

  private static String motionColumns(Frame frame) {
    if (frame.motions().isEmpty()) {
      return "";
    }
    return " cycle gamma moved_x moved_y"
        + (frame.packing().dimension() == 2 ? "" : " moved_z angle_x angle_y")
        + " angle_z";
  }

  private static String motion(Frame frame, int i) {
    if (frame.motions().isEmpty()) {
      return "";
    }
    GrainMotion m = frame.motions().get(i);
    String moved = words(frame.cycle(), frame.gamma(), m.x(), m.y());
    return frame.packing().dimension() == 2
        ? " " + words(moved, m.angleZ())
        : " " + words(moved, m.z(), m.angleX(), m.angleY(), m.angleZ());
  }

  /**
   * A local dump of the contacts: the two ids, the vector from the second to the first, the forces,
   * and whether it slides.
   */
  public static void writeContacts(List<Frame> frames, Appendable out) throws IOException {
    for (int f = 0; f < frames.size(); f++) {
      Frame frame = frames.get(f);
      int[] ids = frame.packing().ids();
      int shift = idShift(frame.packing());
      header(out, f, "ENTRIES", frame.contacts().size(), frame.packing().box());
      boolean flat = frame.packing().dimension() == 2;
      boolean knowsLimits = frame.contacts().stream().noneMatch(c -> Double.isNaN(c.limit()));
      line(
          out,
          "ITEM: ENTRIES batom1 batom2 r_x r_y f_n f_t"
              + (flat ? "" : " r_z f_x f_y f_z")
              + (knowsLimits ? " sliding" : ""));
      for (Contact c : frame.contacts()) {
        String friction =
            flat
                ? words(c.tangential())
                : words(Math.hypot(c.tangential(), c.across()), c.rz(), c.fx(), c.fy(), c.force(2));
        String sliding = !knowsLimits ? "" : c.slides() ? " 1" : " 0";
        String pair = words(ids[c.i()] + shift, ids[c.j()] + shift);
        line(out, pair, c.rx(), c.ry(), c.normal(), friction + sliding);
      }
    }
  }

  private static void header(Appendable out, int frame, String kind, int count, Box box)
      throws IOException {
    line(out, "ITEM: TIMESTEP\n" + frame + "\nITEM: NUMBER OF " + kind + "\n" + count);
    line(out, "ITEM: BOX BOUNDS xy xz yz pp pp pp");
    // A dump gives the bounds of the orthogonal box around the tilted one.
    double left = Math.min(0, box.tilt()) + Math.min(0, box.tiltXz());
    double right = box.lx() + Math.max(0, box.tilt()) + Math.max(0, box.tiltXz());
    line(out, left, right, box.tilt());
    if (box.dimension() == 2) {
      line(out, 0, box.ly(), "0\n-0.5 0.5 0");
    } else {
      line(out, Math.min(0, box.tiltYz()), box.ly() + Math.max(0, box.tiltYz()), box.tiltXz());
      line(out, 0, box.lz(), box.tiltYz());
    }
  }

  private static String centre(Packing packing, int i) {
    return words(packing.x()[i], packing.y()[i], packing.dimension() == 2 ? "0" : packing.z()[i]);
  }

  /** What to add to each id: LAMMPS counts from 1, but a table may have counted from 0. */
  public static int idShift(Packing packing) {
    return Arrays.stream(packing.ids()).anyMatch(id -> id == 0) ? 1 : 0;
  }

  /** The grains' indices, in the order in which they are written. */
  public static int[] byId(Packing packing) {
    return IntStream.range(0, packing.size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> packing.ids()[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  private static void line(Appendable out, Object... words) throws IOException {
    out.append(words(words)).append('\n');
  }

  private static String words(Object... words) {
    return Arrays.stream(words).map(String::valueOf).collect(Collectors.joining(" "));
  }
}
