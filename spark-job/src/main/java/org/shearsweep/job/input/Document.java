package org.shearsweep.job.input;

import java.util.ArrayList;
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
import org.shearsweep.job.sweep.ConsolidationKind;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Parameter;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * The keys of one YAML document, of one of its stages, or of the KEY=VALUE arguments.
 *
 * @param misspelt keys that were probably given with a typing error, and so are not reported
 *     missing too
 * @param material the one that it names, if any
 * @param problems those of the whole file, to which its own are added
 */
record Document(
    String where,
    Map<Parameter, Axis> axes,
    Set<Parameter> misspelt,
    Material.@Nullable Named material,
    List<Document> stages,
    @Nullable Sequence sequence,
    InputProblems problems) {
  /** What the key {@code sequence} names, and where. */
  record Sequence(Parameter key, String where) {
    void refuseWithoutItsKey(InputProblems problems) {
      problems.mistake(
          where,
          "sequence: %s is not given; add its values, or name another key".formatted(key.key()));
    }
  }

  private static final String A_STAGE =
      "write each on a line of its own, as in '- {gamma0: 1e-3, cycles: 5}'";

  private Document(String where, InputProblems problems) {
    this(
        where,
        new EnumMap<>(Parameter.class),
        EnumSet.noneOf(Parameter.class),
        null,
        List.of(),
        null,
        problems);
  }

  /** Nothing if the document is empty, or is not made of keys. Overridden values are not read. */
  static Optional<Document> parse(
      Node node, Document overrides, IntFunction<String> where, InputProblems problems) {
    return parse(node, false, overrides, where, problems);
  }

  private static Optional<Document> parse(
      Node node,
      boolean inAStage,
      Document overrides,
      IntFunction<String> where,
      InputProblems problems) {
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
    Document document = new Document(start, problems);
    for (NodeTuple entry : mapping.getValue()) {
      String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "[...]";
      key = inAStage ? asATarget(key) : key;
      // An argument such as test=triaxial is meant for the other stages.
      boolean consolidates =
          inAStage
              && entry.getValueNode() instanceof ScalarNode value
              && Keys.plain(value.getValue()).equals("consolidation");
      if (consolidates || KeyNames.parameter(key).filter(overrides::has).isEmpty()) {
        int line = YamlText.line(entry.getKeyNode());
        document = document.with(key, inAStage, entry.getValueNode(), line, overrides, where);
      }
    }
    return Optional.of(document);
  }

  /** Within a stage, a stress or a density of the sample is where a consolidation takes it. */
  private static String asATarget(String key) {
    return KeyNames.parameter(key)
        .map(ConsolidationKind.TARGETS::get)
        .map(Parameter::key)
        .orElse(key);
  }

  static Document ofArguments(List<String> arguments, InputProblems problems) {
    Document document = new Document("the arguments", problems);
    Document noOverrides = new Document("", problems);
    for (String argument : arguments) {
      String where = "argument " + NumberText.quote(argument);
      String[] keyAndValue = argument.split("=", 2);
      try {
        List<Node> value =
            keyAndValue.length < 2 ? List.of() : YamlText.documents(keyAndValue[1], line -> where);
        if (value.size() == 1) {
          document =
              document.with(
                  keyAndValue[0].strip(), false, value.get(0), 1, noOverrides, line -> where);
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
      String key,
      boolean inAStage,
      Node value,
      int line,
      Document overrides,
      IntFunction<String> at) {
    if (Keys.plain(key).equals(KeyNames.STAGES)) {
      if (!stages.isEmpty()) {
        problems.mistake(at.apply(line), "stages: given twice; put them all in one list");
      }
      List<Document> given = parseStages(value, at.apply(line), overrides, at);
      return new Document(where, axes, misspelt, material, given, sequence, problems);
    }
    if (Keys.plain(key).equals(KeyNames.SEQUENCE)) {
      Optional<Sequence> given =
          (value instanceof ScalarNode name
                  ? KeyNames.parameter(inAStage ? asATarget(name.getValue()) : name.getValue())
                  : Optional.<Parameter>empty())
              .filter(named -> named.role().isOfAStage())
              .map(named -> new Sequence(named, at.apply(line)));
      if (given.isEmpty() || sequence != null) {
        problems.mistake(
            at.apply(line),
            "sequence: name one key of the loading, as in 'sequence: gamma0'; the packing and the law are the same in all stages");
      }
      return new Document(where, axes, misspelt, material, stages, given.orElse(null), problems);
    }
    if (Keys.plain(key).equals(KeyNames.MATERIAL)) {
      Optional<Material> named =
          value instanceof ScalarNode name ? Material.of(name.getValue()) : Optional.empty();
      if (named.isEmpty()) {
        problems.mistake(
            at.apply(line),
            "material: give one name, quartz_sand or the older sand; for another, give its keys beside one of those, or without it");
      }
      // After a mistake it goes on with one, so that the keys it gives are not reported missing.
      Material.Named given = new Material.Named(named.orElse(Material.SAND), at.apply(line));
      return new Document(where, axes, misspelt, given, stages, sequence, problems);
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

  private List<Document> parseStages(
      Node value, String start, Document overrides, IntFunction<String> at) {
    if (!(value instanceof SequenceNode list) || list.getValue().isEmpty()) {
      problems.mistake(start, "stages: it takes a list of one or more; " + A_STAGE);
      return List.of();
    }
    List<Document> parsed = new ArrayList<>();
    for (Node item : list.getValue()) {
      if (item instanceof MappingNode) {
        parse(item, true, overrides, at, problems).map(Document::asAStage).ifPresent(parsed::add);
      } else {
        problems.mistake(
            at.apply(YamlText.line(item)), "stages: a stage is a set of keys; " + A_STAGE);
      }
    }
    return parsed;
  }

  /** Without the keys that a stage may not have, each of which is a mistake. */
  private Document asAStage() {
    String why = "it is part of %s, which is the same in all stages; move it out of stages";
    Map<Parameter, Axis> allowed = new EnumMap<>(Parameter.class);
    axes.forEach(
        (key, axis) -> {
          if (key.role().isOfAStage()) {
            allowed.put(key, axis);
          } else {
            // The time step shares its role with the viscosities, but is no part of a contact law.
            boolean isOfTheLaw = key.role().isOfTheLaw() && key != Parameter.DT;
            refuse(key, why.formatted(isOfTheLaw ? "the contact law" : "the sample"));
          }
        });
    if (material != null) {
      problems.mistake(material.where(), "material: " + why.formatted("the sample"));
    }
    if (!stages.isEmpty()) {
      problems.mistake(where, "stages: a stage cannot have stages of its own; write one list");
    }
    return new Document(where, allowed, misspelt, null, List.of(), sequence, problems);
  }

  /** Its stages, or else a single one that has no keys of its own. */
  List<Document> stagesOrItself() {
    return stages.isEmpty() ? List.of(new Document(where, problems)) : stages;
  }

  /** The same, with another start and other axes. */
  Document at(String start, Map<Parameter, Axis> others) {
    return new Document(start, others, misspelt, material, stages, sequence, problems);
  }

  boolean has(Parameter key) {
    return axes.containsKey(key);
  }

  boolean hasPressure() {
    return has(Parameter.PRESSURE) || has(Parameter.VERTICAL_STRESS);
  }

  boolean isConsolidation() {
    return any(Parameter.TEST, test -> test == Parameter.CONSOLIDATION);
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
        arguments.material == null ? material : arguments.material,
        arguments.stages.isEmpty() ? stages : arguments.stages,
        arguments.sequence == null ? sequence : arguments.sequence,
        problems);
  }

  /** Empty if the system could not be read. */
  List<GrainSystem> systems() {
    Axis axis = axes.get(Parameter.SYSTEM);
    return axis == null
        ? List.of(GrainSystem.DISORDERED)
        : Arrays.stream(axis.values()).mapToObj(code -> GrainSystem.values()[(int) code]).toList();
  }

  /** Whether any of its systems has this key. */
  boolean uses(Parameter key) {
    return systems().stream().anyMatch(key::appliesTo);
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
    return axis == null ? List.of() : axis.names().stream().distinct().toList();
  }

  /** Where the key is given, or else where the document starts. */
  String whereIs(Parameter parameter) {
    Axis axis = axes.get(parameter);
    return axis == null ? where : axis.where();
  }

  void refuse(Parameter key, String why) {
    problems.mistake(whereIs(key), key.key() + ": " + why);
  }

  void warn(Parameter key, String why) {
    problems.warning(whereIs(key), key.key() + ": " + why);
  }
}
