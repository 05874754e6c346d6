package org.shearsweep.job.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shearsweep.engine.Box;
import org.shearsweep.engine.Contact;
import org.shearsweep.engine.Packing;

/** Reads back the two dumps of a run's frames, as any release has written them. */
public final class StoredFrames {
  /** The columns that make a frame's packing and strain, or that follow from its contacts. */
  private static final List<String> OF_THE_STATE =
      List.of("id", "type", "x", "y", "z", "radius", "contacts", "gamma");

  /**
   * A state of the grains.
   *
   * @param contacts their limits are NaN if it is not known whether they slide
   * @param motion the dump's other columns, each with a value for every grain
   */
  public record Snapshot(
      double gamma, Packing packing, List<Contact> contacts, Map<String, double[]> motion) {}

  /** One frame of one dump. */
  private record Block(double[][] bounds, Map<String, double[]> columns) {
    double[] column(String name) {
      double[] values = columns.get(name);
      if (values == null) {
        throw new IllegalArgumentException("a dump has no column " + name);
      }
      return values;
    }
  }

  private StoredFrames() {}

  /** One frame at a time, since together they may not fit in memory. */
  static void forEach(
      Storage storage, String grainsFile, String contactsFile, Consumer<Snapshot> action) {
    try (BufferedReader grains = open(storage, grainsFile);
        BufferedReader contacts = open(storage, contactsFile)) {
      double firstTilt = Double.NaN;
      while (grains.readLine() != null) {
        Block ofGrains = block(grains);
        line(contacts);
        Packing packing = packing(ofGrains);
        Box box = packing.box();
        firstTilt = Double.isNaN(firstTilt) ? box.tilt() : firstTilt;
        // Before the dumps had a strain, shear was the box's only motion.
        double gamma =
            ofGrains.columns().containsKey("gamma")
                ? ofGrains.column("gamma")[0]
                : (box.tilt() - firstTilt) / box.ly();
        Map<String, double[]> motion = new LinkedHashMap<>(ofGrains.columns());
        motion.keySet().removeAll(OF_THE_STATE);
        action.accept(new Snapshot(gamma, packing, contacts(block(contacts), packing), motion));
      }
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new StorageException("read", storage.show(grainsFile) + " or its contacts", e);
    }
  }

  private static BufferedReader open(Storage storage, String file) {
    return new BufferedReader(new InputStreamReader(storage.open(file), UTF_8));
  }

  /** From after its first line. */
  private static Block block(BufferedReader in) throws IOException {
    List<String> header = new ArrayList<>();
    while (header.size() < 8) {
      header.add(line(in));
    }
    int rows = Integer.parseInt(header.get(2));
    double[][] bounds =
        header.subList(4, 7).stream().map(StoredFrames::numbers).toArray(double[][]::new);
    List<String> names = Arrays.stream(header.get(7).split(" ")).skip(2).toList();
    double[][] values = new double[names.size()][rows];
    for (int row = 0; row < rows; row++) {
      double[] cells = numbers(line(in));
      for (int k = 0; k < values.length; k++) {
        values[k][row] = cells[k];
      }
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    IntStream.range(0, values.length).forEach(k -> columns.put(names.get(k), values[k]));
    return new Block(bounds, columns);
  }

  private static String line(BufferedReader in) throws IOException {
    String line = in.readLine();
    if (line == null) {
      throw new EOFException("a frame has been cut short");
    }
    return line;
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static Packing packing(Block grains) {
    double[][] bounds = grains.bounds();
    double xy = bounds[0][2];
    double xz = bounds[1][2];
    double yz = bounds[2][2];
    // The bounds are those of the orthogonal box around the tilted one. That of disks lies about z
    // = 0.
    Box box =
        new Box(
            bounds[0][1] - Math.max(0, xy) - Math.max(0, xz),
            bounds[1][1] - Math.max(0, yz),
            xy,
            bounds[2][0] < 0 ? 0 : bounds[2][1],
            xz,
            yz);
    return Packing.of(
        box,
        Arrays.stream(grains.column("id")).mapToInt(id -> (int) id).toArray(),
        Arrays.stream(grains.column("radius")).map(radius -> 2 * radius).toArray(),
        List.of("x", "y", "z").subList(0, box.dimension()).stream()
            .map(grains::column)
            .toArray(double[][]::new),
        List.of());
  }

  private static List<Contact> contacts(Block contacts, Packing packing) {
    List<Contact> all = new ArrayList<>();
    double[] sliding = contacts.columns().get("sliding");
    for (int row = 0; row < contacts.column("f_n").length; row++) {
      Contact contact = contact(contacts, row, packing);
      all.add(sliding == null ? contact : contact.sliding(sliding[row] == 1));
    }
    return all;
  }

  private static Contact contact(Block contacts, int row, Packing packing) {
    ToDoubleFunction<String> cell = name -> contacts.column(name)[row];
    // A dump lists its grains in the order of their ids.
    int i = Arrays.binarySearch(packing.ids(), (int) cell.applyAsDouble("batom1"));
    int j = Arrays.binarySearch(packing.ids(), (int) cell.applyAsDouble("batom2"));
    double normal = cell.applyAsDouble("f_n");
    if (packing.dimension() == 2) {
      double[] v = Stream.of("r_x", "r_y", "f_t").mapToDouble(cell).toArray();
      return new Contact(i, j, v[0], v[1], normal, v[2]);
    }
    double[] r = Stream.of("r_x", "r_y", "r_z").mapToDouble(cell).toArray();
    return Contact.of(i, j, r, normal, Stream.of("f_x", "f_y", "f_z").mapToDouble(cell).toArray());
  }
}
