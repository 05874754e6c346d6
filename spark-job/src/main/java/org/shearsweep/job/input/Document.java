package org.shearsweep.job.input;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/**
 * The keys of one YAML document, or of the KEY=VALUE arguments.
 *
 * @param misspelt keys that were probably given with a typing error, and so are not reported
 *     missing too
 * @param materialAt where it says {@code material: sand}, if it does
 */
record Document(
    String where, Map<Parameter, Axis> axes, Set<Parameter> misspelt, @Nullable String materialAt) {

  private Document(String where) {
    this(where, new EnumMap<>(Parameter.class), EnumSet.noneOf(Parameter.class), null);
  }

  /** Nothing if the document is empty, or is not made of keys. Overridden values are not read. */
  static Optional<Document> parse(
      Node node, Document overrides, IntFunction<String> where, InputProblems problems) {
    String start = where.apply(YamlText.line(node));
    if (!(node instanceof MappingNode mapping)) {
      String text = node instanceof ScalarNode scalar ? scalar.getValue() : "[...]";
      if (!text.isEmpty()) {
        problems.mistake(
            start,
            NumberText.quote(text)
                + " is not a set of keys; write each on a line of its own, as in 'mu: 0.1'");
      }
      return Optional.empty();
    }
    Document document = new Document(start);
    for (NodeTuple entry : mapping.getValue()) {
      String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "[...]";
      if (KeyNames.parameter(key).filter(overrides::has).isEmpty()) {
        document =
            document.with(
                key, entry.getValueNode(), YamlText.line(entry.getKeyNode()), where, problems);
      }
    }
    return Optional.of(document);
  }

  static Document ofArguments(List<String> arguments, InputProblems problems) {
    Document document = new Document("the arguments");
    for (String argument : arguments) {
      String where = "argument " + NumberText.quote(argument);
      String[] keyAndValue = argument.split("=", 2);
      try {
        List<Node> value =
            keyAndValue.length < 2 ? List.of() : YamlText.documents(keyAndValue[1], line -> where);
        if (value.size() == 1) {
          document =
              document.with(keyAndValue[0].strip(), value.get(0), 1, line -> where, problems);
        } else {
          problems.mistake(
              where, "write it as KEY=VALUE, and quote a list that has spaces: 'mu=[0, 0.1]'");
        }
      } catch (BadInputException notYaml) {
        problems.mistake(
            where,
            "the value is not valid YAML; close every bracket, and quote a list that has spaces: 'mu=[0, 0.1]'");
      }
    }
    return document;
  }

  private Document with(
      String key, Node value, int line, IntFunction<String> at, InputProblems problems) {
    if (Keys.plain(key).equals(KeyNames.MATERIAL)) {
      if (!(value instanceof ScalarNode name && Keys.plain(name.getValue()).equals("sand"))) {
        problems.mistake(
            at.apply(line),
            "material: the only one is sand; for another, give its keys beside material: sand, or without it");
      }
      return new Document(where, axes, misspelt, at.apply(line));
    }
    Parameter parameter = KeyNames.parameter(key).orElse(null);
    if (parameter == null) {
      Optional<String> likely = KeyNames.likely(key);
      problems.mistake(
          at.apply(line),
          NumberText.quote(key)
              + " is not a key; "
              + likely
                  .map(guess -> "did you mean " + guess + "?")
                  .orElse("'shearsweep init' lists them all"));
      likely.flatMap(guess -> Parameter.of(guess.split("[, ]", -1)[0])).ifPresent(misspelt::add);
      return this;
    }
    Axis earlier = axes.put(parameter, new AxisParser(parameter, at, problems).parse(value, line));
    if (earlier != null) {
      problems.mistake(
          at.apply(line),
          "%s: given twice (also at %s); put all its values in one list"
              .formatted(parameter.key(), earlier.where()));
    }
    return this;
  }

  boolean has(Parameter key) {
    return axes.containsKey(key);
  }

  /** Whether the key is given, and the test holds at either end of any of its ranges. */
  boolean any(Parameter key, DoublePredicate test) {
    Axis axis = axes.get(key);
    return axis != null && axis.any(test);
  }

  boolean hasUnit(Parameter key) {
    Axis axis = axes.get(key);
    return axis != null && axis.hasUnit();
  }

  Document overriddenBy(Document arguments) {
    Map<Parameter, Axis> merged = new EnumMap<>(Parameter.class);
    merged.putAll(axes);
    merged.putAll(arguments.axes);
    return new Document(
        where,
        merged,
        Stream.concat(misspelt.stream(), arguments.misspelt.stream()).collect(Collectors.toSet()),
        arguments.materialAt == null ? materialAt : arguments.materialAt);
  }

  /** Empty if the system could not be read. */
  List<GrainSystem> systems() {
    Axis axis = axes.get(Parameter.SYSTEM);
    return axis == null
        ? List.of(GrainSystem.DISORDERED)
        : Arrays.stream(axis.values()).mapToObj(code -> GrainSystem.values()[(int) code]).toList();
  }

  /** Empty if the contact key could not be read. */
  List<ContactModel> contactModels() {
    Axis axis = axes.get(Parameter.CONTACT);
    return axis == null
        ? List.of(ContactModel.LINEAR)
        : Arrays.stream(axis.values()).mapToObj(code -> ContactModel.values()[(int) code]).toList();
  }

  /** The axes that apply to this system, apart from {@code system} itself. */
  List<Axis> axesOf(GrainSystem system) {
    return axes.values().stream()
        .filter(axis -> axis.parameter() != Parameter.SYSTEM && axis.parameter().appliesTo(system))
        .toList();
  }

  /** The files that a key names. */
  List<String> names(Parameter parameter) {
    Axis axis = axes.get(parameter);
    return axis == null ? List.of() : axis.names();
  }

  /** Where the key is given, or else where the document starts. */
  String whereIs(Parameter parameter) {
    Axis axis = axes.get(parameter);
    return axis == null ? where : axis.where();
  }
}
