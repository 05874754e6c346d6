package org.shearsweep.engine.internal.packingfile;

import static org.shearsweep.engine.text.NumberText.quote;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.internal.textfile.FilePosition;
import org.shearsweep.engine.io.PackingFormatException;
import org.shearsweep.engine.text.NumberText;

/** Reads a frame of HOOMD's GSD. What it leaves out is as in frame 0, or else has its default. */
public final class GsdReader implements FilePosition {
  private static final Pattern SPHERE = Pattern.compile("\"diameter\"\\s*:\\s*([^\\s,}]+)");

  private static final Pattern OTHER_SHAPE =
      Pattern.compile("\"type\"\\s*:\\s*\"(?!Sphere\")(\\w{1,40})\"");
  private static final double[] UNIT_CUBE = {1, 1, 1, 0, 0, 0};

  private final GsdFile file;
  private final Map<String, GsdFile.Chunk> first = new HashMap<>();
  private final Map<String, GsdFile.Chunk> chosen = new HashMap<>();
  private long frame;
  private long frames;

  public GsdReader(GsdFile file) {
    this.file = file;
  }

  public PackingBuilder read(OptionalInt wanted) throws IOException {
    if (!file.schema().equals("hoomd")) {
      throw new PackingFormatException(
          "this GSD file has the schema %s, and only HOOMD's is known here", quote(file.schema()));
    }
    file.forEachChunk(
        (name, chunk) -> {
          frames = Math.max(frames, chunk.frame() + 1);
          if (chunk.frame() == 0) {
            first.put(name, chunk);
          }
          long target = wanted.isPresent() ? wanted.getAsInt() : frames - 1;
          if (target != frame) {
            chosen.clear();
            frame = target;
          }
          if (chunk.frame() == frame) {
            chosen.put(name, chunk);
          }
        });
    TrajectoryReader.checkFrameExists(wanted, frames);
    double declared = numbers("particles/N", 1, 1).orElse(new double[1])[0];
    if (!(declared >= 0 && declared <= Packing.MOST_DISKS)) {
      throw tooMany();
    }
    int count = (int) declared;
    if (DoubleStream.of(perGrain("body", count, 1).orElse(new double[0])).anyMatch(b -> b >= 0)) {
      throw error("it has rigid bodies" + SingleSpheres.ONLY);
    }
    for (String link : List.of("bonds", "constraints")) {
      if (numbers(link + "/N", 1, 1).filter(links -> links[0] > 0).isPresent()) {
        throw error("its grains are joined by " + link + SingleSpheres.ONLY);
      }
    }
    PackingBuilder grains = new PackingBuilder(this);
    grains.frame = TrajectoryReader.describe(wanted, frames);
    grains.box = cell();
    double[] centres =
        perGrain("position", count, 3).orElseThrow(() -> error("it has no positions"));
    double[] diameters = diameters(count, grains.doubts);
    for (int i = 0; i < count; i++) {
      grains.add(i + 1, diameters[i], Arrays.copyOfRange(centres, 3 * i, 3 * i + 3));
    }
    return grains;
  }

  /** HOOMD's box is centred on the origin, and its tilts are ratios to the lengths. */
  private FileBox cell() throws IOException {
    double[] box = numbers("configuration/box", 6, 1).orElse(UNIT_CUBE);
    FileBox cell = FileBox.unknown();
    double[][] edges = {
      {box[0], 0, 0}, {box[3] * box[1], box[1], 0}, {box[4] * box[2], box[5] * box[2], box[2]}
    };
    for (int edge = 0; edge < 3; edge++) {
      cell.setEdge(edge, edges[edge]);
      for (int axis = 0; axis < 3; axis++) {
        cell.origin()[axis] -= edges[edge][axis] / 2;
      }
    }
    return cell;
  }

  /** Newer versions of HOOMD store a size for each type of grain, or no sizes at all. */
  private double[] diameters(int count, List<String> doubts) throws IOException {
    double[] types = perGrain("typeid", count, 1).orElse(new double[count]);
    List<String> shapes = shapesOfTypes();
    Map<Double, Double> ofTypes = new HashMap<>();
    for (double type : DoubleStream.of(types).distinct().toArray()) {
      String shape = type >= 0 && type < shapes.size() ? shapes.get((int) type) : "";
      Matcher other = OTHER_SHAPE.matcher(shape);
      if (other.find()) {
        throw error("its grains have the shape " + other.group(1) + SingleSpheres.ONLY);
      }
      Matcher sphere = SPHERE.matcher(shape);
      ofTypes.put(type, sphere.find() ? NumberText.parse(sphere.group(1)).orElse(0) : Double.NaN);
    }
    Optional<double[]> given = perGrain("diameter", count, 1);
    if (given.isPresent() || !ofTypes.containsValue(Double.NaN)) {
      return given.orElseGet(() -> DoubleStream.of(types).map(ofTypes::get).toArray());
    }
    doubts.add(
        "it gives no sizes, so all its grains have HOOMD's default diameter of 1; write particles.diameter, or a Sphere with its diameter in particles.type_shapes");
    return DoubleStream.generate(() -> 1).limit(count).toArray();
  }

  /** Each type's shape is a row of JSON. */
  private List<String> shapesOfTypes() throws IOException {
    GsdFile.Chunk shapes =
        chosen.getOrDefault("particles/type_shapes", first.get("particles/type_shapes"));
    if (shapes == null) {
      return List.of();
    }
    StringBuilder json = new StringBuilder();
    for (double character : file.numbers(shapes, shapes.rows(), shapes.columns())) {
      json.append((char) character);
    }
    // Rows are padded to one length with zeros, and each ends with at least one.
    return Stream.of(json.toString().split("\0+")).toList();
  }

  /** A property of each grain. If the frame lacks it, that of frame 0, given as many grains. */
  private Optional<double[]> perGrain(String property, int count, int columns) throws IOException {
    String name = "particles/" + property;
    GsdFile.Chunk atFirst = first.get(name);
    return chosen.containsKey(name) || (atFirst != null && atFirst.rows() == count)
        ? numbers(name, count, columns)
        : Optional.empty();
  }

  private Optional<double[]> numbers(String name, int rows, int columns) throws IOException {
    GsdFile.Chunk chunk = chosen.getOrDefault(name, first.get(name));
    return chunk == null ? Optional.empty() : Optional.of(file.numbers(chunk, rows, columns));
  }

  @Override
  public PackingFormatException error(String cause, Object... values) {
    return new PackingFormatException("frame " + frame + ": " + cause, values);
  }
}
