package org.shearsweep.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The work whose bits release 1 recorded in {@code release-1/bits.csv}. It uses only that release's
 * API, so its {@code main} writes the same file again when run on that release's jar.
 */
final class ReleaseCases {
  static final ContactLaw LAW = new ContactLaw(0.1, 0.2, 1, 1, true);
  static final Disordered DISKS = new Disordered(64, 1.4, 0.87, 1);
  static final Shear INTERRUPTED = new Shear(LAW, new Oscillation(0.02, 3, 0, 100), 3e-3, 0.05, 5);

  /** How many components the records that have since grown had in release 1. */
  private static final Map<String, Integer> COMPONENTS =
      Map.of(
          "Response",
          4,
          "Cycle",
          3,
          "Box",
          3,
          "Packing",
          6,
          "Spring",
          5,
          "Contact",
          6,
          "Stress",
          5,
          "Frame",
          4,
          "ShearResult",
          3);

  private ReleaseCases() {}

  static Map<String, Supplier<Object>> all(Rheometer rheometer) {
    Packing small = rheometer.prepare(DISKS, LAW, 0.05);
    Packing smooth = rheometer.prepare(new Disordered(300, 1.8, 0.9, 7), ContactLaw.of(0, 0), 0.04);
    Map<String, Supplier<Object>> cases = new LinkedHashMap<>();
    cases.put("compressed", () -> small);
    cases.put("compressed without friction", () -> smooth);
    cases.put(
        "loose", () -> rheometer.prepare(new Disordered(40, 1.4, 0.7, 3), LAW, Shear.DEFAULT_DT));
    cases.put("relaxed", () -> rheometer.relax(small.withoutSprings(), ContactLaw.of(0, 0), 0.05));
    cases.put("at rest", () -> List.of(small.stress(), small.contacts(), small.unbalancedForce()));
    cases.put("interrupted", () -> rheometer.shear(small, INTERRUPTED));
    cases.put("batch", () -> rheometer.shear(small, shears(22)));
    cases.put("batch of 300 disks", () -> rheometer.shear(smooth, shears(8)));
    cases.put("lattice", () -> rheometer.shear(Lattice.PAPER.packing(), shears(22)));

    for (double mu : new double[] {0, 0.01, 1}) {
      for (double gamma0 : new double[] {3e-5, 0.1}) {
        cases.put(
            "three disks " + mu + " " + gamma0,
            () -> new ThreeBody(mu, 0.7, 1e-3).shear(Oscillation.of(gamma0, 2)));
      }
    }
    return cases;
  }

  /** Unlike in every parameter, from flowing to stuck. */
  static List<Shear> shears(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                new Shear(
                    new ContactLaw(
                        k % 5 * 0.1,
                        0.2 + k % 3 * 0.1,
                        1 - k % 4 * 0.1,
                        1 - k % 7 * 0.1,
                        k % 2 == 0),
                    new Oscillation(
                        StrictMath.pow(10, -k / 4.0), 2 + k % 3, k % 4 == 1 ? 1e-2 : 0, 10 + k),
                    0.01 + k % 2 * 0.007,
                    0.05 - k % 3 * 0.004,
                    k % 3))
        .toList();
  }

  static String bits(Object value) {
    return UUID.nameUUIDFromBytes(text(value).getBytes(UTF_8)).toString();
  }

  private static String text(Object value) {
    if (value instanceof Double number) {
      return Double.toHexString(number);
    } else if (value instanceof double[] numbers) {
      return text(Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof int[] numbers) {
      return Arrays.toString(numbers);
    } else if (value instanceof List<?> list) {
      return list.stream().map(ReleaseCases::text).collect(Collectors.joining(",", "[", "]"));
    } else if (value instanceof Optional<?> response) {
      return text(response.orElseThrow());
    } else if (value instanceof Record) {
      return text(
          Arrays.stream(value.getClass().getRecordComponents())
              .limit(COMPONENTS.getOrDefault(value.getClass().getSimpleName(), Integer.MAX_VALUE))
              .map(component -> read(component, value))
              .toList());
    }
    return value.toString();
  }

  private static Object read(RecordComponent component, Object value) {
    try {
      return component.getAccessor().invoke(value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(component.getName(), e);
    }
  }

  public static void main(String[] args) {
    System.out.println("case,bits");
    all(new Rheometer()).forEach((name, work) -> System.out.println(name + "," + bits(work.get())));
  }
}
