package org.shearsweep.job.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.AmplitudeGrid;
import org.shearsweep.job.sweep.Domain;
import org.shearsweep.job.sweep.NumberFormat;
import org.shearsweep.job.sweep.Parameter;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Reads the value of one key: one value, a range, or a list of either. */
final class AxisParser {
  private static final Set<String> YES =
      Set.of("true", "yes", "on", "t", "y", "1", ".true.", ".t.");
  private static final Set<String> NO =
      Set.of("false", "no", "off", "f", "n", "0", ".false.", ".f.");
  private static final Map<String, String> HOLDS =
      Map.of("undrained", "volume", "drained", "pressure");
  private static final List<String> RANGE_KEYS = List.of("from", "to", "step", "per_decade");
  private static final String A_RANGE =
      "{from: A, to: B, step: S} or {from: A, to: B, per_decade: N}";

  private final Parameter parameter;
  private final Domain domain;
  private final IntFunction<String> where;
  private final InputProblems problems;
  private final List<ValueRange> ranges = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private boolean hasUnit;

  /** The first number, other than 0, that came without a unit. */
  private OptionalDouble bare = OptionalDouble.empty();

  AxisParser(Parameter parameter, IntFunction<String> where, InputProblems problems) {
    this.parameter = parameter;
    this.where = where;
    this.problems = problems;
    domain = parameter.domain();
  }

  /** After a mistake, the axis holds whatever could be read. */
  Axis parse(Node value, int line) {
    if (!(value instanceof SequenceNode list)) {
      addItem(value);
    } else if (list.getValue().isEmpty()) {
      mistake(value, "the list is empty; give a value, or remove the key");
    } else if (!isNumeric() || checkCommas(list)) {
      list.getValue().forEach(this::addItem);
    }
    if (hasUnit && bare.isPresent()) {
      problems.warning(
          where.apply(line),
          "%s: %s has no unit, so it is read as %s; a unit counts only for its own number, so write one after each"
              .formatted(
                  parameter.key(),
                  NumberFormat.exact(bare.getAsDouble()),
                  Quantity.readingOfBare(parameter, bare.getAsDouble())));
    }
    return new Axis(parameter, where.apply(line), ranges, names, hasUnit);
  }

  private boolean isNumeric() {
    return domain.type() == Domain.Type.REAL || domain.type() == Domain.Type.INTEGER;
  }

  private boolean checkCommas(SequenceNode list) {
    DecimalCommas.Verdict verdict =
        DecimalCommas.judge(list.getValue(), domain.type() == Domain.Type.INTEGER);
    if (verdict == DecimalCommas.Verdict.UNLIKELY) {
      return true;
    }
    String reading =
        "a comma separates values, so this reads as "
            + list.getValue().size()
            + " values: "
            + list.getValue().stream()
                .limit(12)
                .map(item -> item instanceof ScalarNode s ? s.getValue() : "...")
                .collect(Collectors.joining(", "))
            + "; write decimals with a point and no thousands separator, and put a space after each comma";
    if (verdict == DecimalCommas.Verdict.POSSIBLE) {
      problems.warning(where.apply(YamlText.line(list)), parameter.key() + ": " + reading);
      return true;
    }
    mistake(list, reading);
    return false;
  }

  private void addItem(Node item) {
    if (item instanceof ScalarNode scalar) {
      addValue(scalar);
    } else if (item instanceof MappingNode range && isNumeric() && !domain.isOneOf()) {
      addRange(range);
    } else {
      mistake(
          item,
          item instanceof MappingNode
              ? "takes a value or a list, not a range"
              : "a list cannot hold a list; use one pair of brackets");
    }
  }

  private void addValue(ScalarNode node) {
    String text = node.getValue().strip();
    String lower = text.toLowerCase(Locale.ROOT);
    if (text.isEmpty() || (node.isPlain() && (text.equals("~") || lower.equals("null")))) {
      mistake(node, "has no value; give one, or remove the key");
    } else if (parameter == Parameter.GAMMA0 && lower.equals("auto")) {
      ranges.add(ValueRange.single(AmplitudeGrid.AUTO));
    } else if (parameter == Parameter.PATH_SAMPLES && lower.equals("all")) {
      ranges.add(ValueRange.single(domain.most()));
    } else if (isNumeric()) {
      allowedNumber(node).ifPresent(value -> ranges.add(ValueRange.single(value)));
    } else if (domain.type() == Domain.Type.FILE) {
      names.add(text);
    } else if (domain.type() == Domain.Type.CHOICE) {
      int code =
          Keys.indexIn(
              domain.choices(),
              parameter == Parameter.HOLD ? HOLDS.getOrDefault(lower, text) : text);
      if (code < 0 && parameter == Parameter.SIZES) {
        names.add(text);
        return;
      }
      String suggestion = Keys.suggest(text, domain.choices());
      addCode(node, code, "is not a " + parameter.key() + "; " + suggestion);
    } else {
      int code = YES.contains(lower) ? 1 : NO.contains(lower) ? 0 : -1;
      addCode(node, code, "is neither true nor false; write one of those");
    }
  }

  private void addCode(ScalarNode node, int code, String otherwise) {
    if (code < 0) {
      mistake(node, NumberText.quote(node.getValue()) + " " + otherwise);
    } else {
      ranges.add(ValueRange.single(code));
    }
  }

  private OptionalDouble allowedNumber(Node node) {
    OptionalDouble value = quantity(node);
    if (value.isPresent() && !domain.contains(value.getAsDouble())) {
      String given = NumberFormat.exact(value.getAsDouble());
      String hint = domain.hint().isEmpty() ? "" : "; " + domain.hint();
      mistake(node, "must be " + domain.describe() + ", not " + given + hint);
      return OptionalDouble.empty();
    }
    return value;
  }

  /** A number that is in the key's own unit, as a range's per_decade is not. */
  private OptionalDouble quantity(Node node) {
    OptionalDouble value = number(node);
    if (bare.isEmpty() && node instanceof ScalarNode scalar && value.orElse(0) != 0) {
      bare = NumberText.parse(scalar.getValue());
    }
    return value;
  }

  private OptionalDouble number(Node node) {
    if (!(node instanceof ScalarNode scalar)) {
      mistake(node, "each part of a range is one number, as in " + A_RANGE);
      return OptionalDouble.empty();
    }
    String text = scalar.getValue();
    Optional<Quantity> quantity = Quantity.parse(parameter, text);
    hasUnit |= quantity.filter(Quantity::hasUnit).isPresent();
    OptionalDouble value = quantity.stream().mapToDouble(Quantity::value).findFirst();
    if (value.isEmpty()) {
      mistake(node, NumberText.quote(text) + " is not a number; " + remedy(text));
    } else if (domain.type() == Domain.Type.INTEGER && text.matches("[1-9]\\d{0,2}\\.000")) {
      mistake(node, NumberText.quote(text) + " could be in thousands; write it without the point");
      return OptionalDouble.empty();
    }
    return value;
  }

  private String remedy(String text) {
    if (text.contains("%") && !text.contains(",")) {
      return "write a fraction, not a percentage";
    }
    if (text.contains(",")) {
      return "write decimals with a point, not a comma, and put a list in brackets, as in [0.1, 0.2]";
    }
    if (text.contains("#")) {
      return "put a space before the # of a comment";
    }
    if (Quantity.isStress(parameter)) {
      return "write a number, with one of the units Pa, kPa, MPa, GPa, bar, atm, psi, psf and ksf if you like";
    }
    return "write "
        + (parameter == Parameter.GAMMA0
            ? "auto, "
            : parameter == Parameter.PATH_SAMPLES ? "all, " : "")
        + "a number such as 0.01 or 1e-4, a list such as [0.1, 0.2], or a range "
        + A_RANGE;
  }

  private void addRange(MappingNode range) {
    int before = problems.mistakeCount();
    Map<String, Double> parts = new HashMap<>();
    for (NodeTuple entry : range.getValue()) {
      String text = entry.getKeyNode() instanceof ScalarNode key ? key.getValue() : "";
      int index = Keys.indexIn(RANGE_KEYS, text);
      if (index < 0) {
        String remedy =
            NumberText.parse(text).isPresent()
                ? "write decimals with a point, not a comma, and a list in square brackets"
                : Keys.suggest(text, RANGE_KEYS);
        mistake(entry.getKeyNode(), NumberText.quote(text) + " is not part of a range; " + remedy);
        continue;
      }
      String part = RANGE_KEYS.get(index);
      OptionalDouble value =
          part.equals("from") || part.equals("to")
              ? allowedNumber(entry.getValueNode())
              : part.equals("step") ? quantity(entry.getValueNode()) : number(entry.getValueNode());
      if (parts.put(part, value.orElse(Double.NaN)) != null) {
        mistake(entry.getKeyNode(), "the range gives '" + part + "' twice; keep one");
      }
    }
    if (problems.mistakeCount() == before) {
      addRange(range, parts);
    }
  }

  private void addRange(Node range, Map<String, Double> parts) {
    Double from = parts.get("from");
    Double to = parts.get("to");
    Double step = parts.get("step");
    Double perDecade = parts.get("per_decade");
    boolean whole = domain.type() == Domain.Type.INTEGER;
    if (from == null
        || to == null
        || (step != null && perDecade != null)
        || (step == null && perDecade == null && !whole)) {
      mistake(range, "a range is " + A_RANGE);
    } else if (perDecade == null) {
      double by = step == null ? 1 : step;
      if (by == 0 || (by < 0 && to > from) || (whole && by != Math.rint(by))) {
        mistake(range, "the range's step must be a positive " + (whole ? "whole " : "") + "number");
      } else {
        ranges.add(
            new ValueRange(Math.min(from, to), Math.max(from, to), Math.abs(by), false, from > to));
      }
    } else if (from == 0 || to == 0) {
      mistake(
          range,
          "a per_decade range cannot start at 0 or reach it; list 0 beside the range, as in [0, {from: 1e-4, to: 0.1, per_decade: 1}]");
    } else if ((from < 0) != (to < 0)) {
      mistake(range, "a per_decade range cannot pass through 0; list a range for each sign");
    } else if (perDecade < 0.01) {
      mistake(range, "the range's per_decade must be at least 0.01");
    } else {
      ranges.add(
          new ValueRange(Math.min(from, to), Math.max(from, to), 1 / perDecade, true, from > to));
    }
  }

  private void mistake(Node node, String message) {
    problems.mistake(where.apply(YamlText.line(node)), parameter.key() + ": " + message);
  }
}
