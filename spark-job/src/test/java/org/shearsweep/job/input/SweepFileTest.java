package org.shearsweep.job.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.ContactModel;
import org.shearsweep.job.plan.RunRequest;
import org.shearsweep.job.sweep.Attachment;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.History;
import org.shearsweep.job.sweep.PackingSource;
import org.shearsweep.job.sweep.PackingSpec;
import org.shearsweep.job.sweep.Parameter;
import org.shearsweep.job.sweep.Run;
import org.shearsweep.job.sweep.Sweep;

class SweepFileTest {
  private static final String CLEAN =
      "system: lattice\nmu: [0.01, 0.1]\ngamma0: [0.0001, 0.001]\nomega: 0.001\ncycles: 2\n";
  static final String LEAST = "mu: 0.1\ngamma0: 1e-4\n";

  private record InMemory(byte[] sweep) implements InputFiles {
    @Override
    public String sweepName() {
      return "s.yaml";
    }

    @Override
    public InputStream openSweep() {
      return new ByteArrayInputStream(sweep);
    }

    @Override
    public InputStream openPacking(String name) throws IOException {
      throw new FileNotFoundException("there is no file");
    }
  }

  static SweepFile read(String text, String... overrides) {
    return SweepFile.read(new InMemory(text.getBytes(UTF_8)), List.of(overrides));
  }

  static Set<Long> ids(SweepFile file) {
    return RunRequest.allOf(file.sweep()).keySet();
  }

  private static double[] values(Parameter parameter, String value) {
    return read(LEAST, parameter.key() + "=" + value)
        .sweep()
        .grids()[0]
        .axes()[parameter.ordinal()];
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        "\ufeff" + CLEAN,
        CLEAN.toUpperCase(Locale.ROOT),
        CLEAN.replace(' ', '\t'),
        CLEAN.replace(' ', '\u00a0'),
        CLEAN.replace(": ", ":"),
        "---\n# nothing\n---\n" + CLEAN + "---\n...\n",
        CLEAN + "---\n" + CLEAN,
        CLEAN + "rotation: No\nkt: 1\nε: 1e-3\nη_n: 1\nΔt: .05\nloop-samples: 3\n",
        CLEAN + "rotation: .FALSE.\n",
        "System: “Lattice”\nµ: [1E-2, .1]\nγ₀: [1.0D-04, '1e−3']\nω: 1 × 10⁻³\nCycles: 2.0\n",
        "system: lattice\nmu: {From: 0.1, To: 0.01, per decade: 1}\ngamma_0: {from: 1e-3, to: 1e-4, step: -9e-4}\nomega: &w 1e-3\nepsilon: *w\ncycles: {from: 2, to: 2}\n",
        "system: lattice\nmu:\n\t- 0.01\n\t– 0.1\ngamma0:\n  from: 1e-4\n  to: 1e-3\n  per_decade: 1\nomega: 1e-3\ncycles: 2",
        "{\"system\":\"lattice\",\"mu\":[0.01,0.1],\n\t\"gamma0\":[1e-4,1e-3],\"omega\":1e-3,\"cycles\":2}");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingMeansTheSameFourRuns(String text) {
    assertThat(ids(read(text))).hasSize(4).isEqualTo(ids(read(CLEAN)));
    assertThat(read(text).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "ISO-8859-1"})
  void inAnyEncoding(String charset) throws IOException {
    byte[] bytes = ("# Größe\n" + CLEAN.replace("mu", "µ")).getBytes(charset);

    assertThat(ids(SweepFile.read(new InMemory(bytes), List.of()))).isEqualTo(ids(read(CLEAN)));
  }

  @Test
  void asOverridesAndInAnyLocale() {
    Set<Long> expected = ids(read(CLEAN));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(
              ids(
                  read(
                      LEAST,
                      "SYSTEM=LATTICE",
                      "μ=[0.01,0.1]",
                      "γ0={from:1d-4,to:1e−3,per_decade:1}",
                      "Omega = 10^-3",
                      "cycles=2",
                      "EPSILON=1e-3")))
          .isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void anOverrideReachesOnlyTheSystemsThatHaveItsKey() {
    Sweep sweep = read("system: [lattice, theory]\n" + LEAST, "omega=1e-3").sweep();

    assertThat(List.of(sweep.run(0).get(Parameter.OMEGA), sweep.run(1).get(Parameter.OMEGA)))
        .containsExactly(1e-3, Double.NaN);
    assertThatThrownBy(() -> read("system: theory\n" + LEAST, "omega=1e-3"))
        .hasMessageStartingWith("argument 'omega=1e-3': omega: system theory does not have it");
  }

  @Test
  void rangesIncludeBothEndsAndAreRounded() {
    assertThat(values(Parameter.PHI, "{from: 0.85, to: 0.89, step: 0.01}"))
        .containsExactly(0.85, 0.86, 0.87, 0.88, 0.89);
    assertThat(values(Parameter.GAMMA0, "{from: 1e-7, to: 3e-6, per_decade: 2}"))
        .containsExactly(1e-7, 3.16227766017e-7, 1e-6, 3e-6);
    assertThat(values(Parameter.MU, "[1, -0, {from: 1e-2, to: 1, per_decade: 1}]"))
        .containsExactly(0, 0.01, 0.1, 1);
    assertThat(values(Parameter.SEED, "{from: 3, to: 1}")).containsExactly(1, 2, 3);
  }

  @Test
  void everyParameterButOutputChangesTheId() {
    Sweep sweep = read("system: [disordered, lattice]\n" + LEAST).sweep();
    for (Run run : List.of(sweep.run(0), sweep.run(1))) {
      for (Parameter parameter : Parameter.ALL) {
        if (parameter.appliesTo(run.system())) {
          double other = Double.isNaN(run.get(parameter)) ? 1 : run.get(parameter) + 1;
          assertThat(run.with(parameter, other).id() == run.id())
              .as(parameter.key())
              .isEqualTo(Parameter.OUTPUT.contains(parameter));
        }
      }
    }
  }

  @Test
  void everyContactModelReachesTheEngineUnderIdsOfItsOwn() {
    List<ContactModel> models = List.of(ContactModel.values());
    Sweep sweep = read(LEAST, "contact=" + models.stream().map(ContactModel::key).toList()).sweep();
    List<Run> runs = IntStream.range(0, sweep.size()).mapToObj(sweep::run).toList();
    // The id of such a packing does not depend on the law, but its linear response does.
    PackingSource atRest = new PackingSource("a.data", 1, 10, true);

    assertThat(runs).map(run -> run.law().model()).isEqualTo(models);
    assertThat(runs).map(Run::id).doesNotHaveDuplicates();
    assertThat(runs).map(run -> new PackingSpec(run).id()).doesNotHaveDuplicates();
    assertThat(runs)
        .map(
            run ->
                new PackingSpec(new Run(run.values(), new Attachment[] {atRest}, History.NONE))
                    .linearId())
        .doesNotHaveDuplicates();
  }

  @Test
  void aLawsKeysReachOnlyTheRunsOfThatLaw() {
    Sweep sweep = read(LEAST, "contact=[linear, hertz]", "kt=0.5", "poisson=[0, 0.2]").sweep();
    String withTheory = LEAST + "system: [theory, lattice]\ncontact: hertz\nkt: 0.5\n";

    assertThat(IntStream.range(0, sweep.size()).mapToObj(sweep::run))
        .extracting(run -> run.cell(Parameter.KT), run -> run.cell(Parameter.POISSON))
        .containsExactly(tuple(0.5, null), tuple(null, 0.0), tuple(null, 0.2));
    assertThat(read(withTheory).sweep().size()).isEqualTo(2);
    assertThatThrownBy(() -> read(withTheory, "system=lattice"))
        .hasMessageEndingWith(
            "kt: contact hertz does not have it, since poisson sets k_t/k_n; remove it");
    assertThatThrownBy(() -> read(LEAST, "poisson=0.2"))
        .hasMessageEndingWith("linear contacts do not have it; remove it, or set contact to hertz");
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of(
            "mu: [0,01, 0,1]\ngamma0: 1e-4",
            "line 1: mu: a comma separates values, so this reads as 4 values: 0, 01, 0, 1"),
        Arguments.of("mu: [0,1, 0,5]\ngamma0: 1e-4", "line 1: mu: a comma separates values"),
        Arguments.of(LEAST + "particles: [1,000]", "line 3: particles: a comma separates values"),
        Arguments.of(LEAST + "particles: 10.000", "could be in thousands"),
        Arguments.of(
            LEAST + "phi: 0,87",
            "line 3: phi: '0,87' is not a number; write decimals with a point"),
        Arguments.of(
            LEAST + "phi: {from: 0,85, to: 0.9, step: 0.01}", "write decimals with a point"),
        Arguments.of(
            LEAST + "phi: 87", "line 3: phi: must be from 0.01 to 1, not 87; it is a fraction"),
        Arguments.of(LEAST + "phi: 87%", "not a percentage"),
        Arguments.of(
            LEAST + "system: lattice\nphi: 0.9",
            "line 4: phi: system lattice does not have it; set its density with epsilon"),
        Arguments.of(LEAST + "system: latice", "did you mean lattice?"),
        Arguments.of(LEAST + "μ: 0.2", "line 3: mu: given twice (also at s.yaml, line 1)"),
        Arguments.of(
            LEAST + "dt: 1",
            "line 3: dt: 1 cannot be stable for these masses, stiffnesses and viscosities; dt: 0.1 would do"),
        Arguments.of(LEAST + "size_ratio: 5", "dt: 0.05 cannot be stable"),
        Arguments.of(LEAST + "omega: 1e-9", "limit of 1e9 steps"),
        Arguments.of(
            LEAST + "seed: {from: 1, to: 1e12}",
            "line 3: seed: the sweep has 1,000,000,000,000 runs, past the limit of 10,000,000"),
        Arguments.of(LEAST + "seed: 1.5", "must be a whole number"),
        Arguments.of(LEAST + "seed: 1-8", "or a range"),
        Arguments.of(LEAST + "seed:", "line 3: seed: has no value"),
        Arguments.of(LEAST + "seed: []", "the list is empty"),
        Arguments.of(LEAST + "seed: &a [*a]", "a list cannot hold a list"),
        Arguments.of(LEAST + "rotation: maybe", "neither true nor false"),
        Arguments.of(LEAST + "kt: {from: 1, to: 2}", "a range is {from"),
        Arguments.of(LEAST + "kt: {from: 1, to: 2, step: 0}", "step must be a positive number"),
        Arguments.of(LEAST + "system: file", "packing: missing"),
        Arguments.of(
            LEAST + "system: file\npacking: a.data", "line 4: packing: a.data: there is no file"),
        Arguments.of(
            "mu: {from: 0, to: 1, per_decade: 1}\ngamma0: 1e-4",
            "line 1: mu: a per_decade range cannot start at 0"),
        Arguments.of("mu: 0.1\ngamma0: -1e-3", "line 2: gamma0: must be from 0 to 10"),
        Arguments.of("mu: [0.1\ngamma0: 1e-4", "line 1: 'mu: [0.1' is not valid YAML"),
        Arguments.of("mu = 0.1\ngamma0 = 1e-4", "as in 'mu: 0.1'"),
        Arguments.of("# only a comment", "the file has no keys"),
        Arguments.of("mu: " + "[".repeat(100_000), "limit of 10 levels"),
        Arguments.of(
            "seed: &a [1]\nmu: [" + "*a, ".repeat(2000) + "]", "limit of 1000 YAML aliases"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aRefusalNamesTheFileTheLineTheKeyAndTheRemedy(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("s.yaml, line ")
        .hasMessageContaining(message);
  }

  @Test
  void allMistakesAreReportedAtOnce() {
    Throwable refusal =
        catchThrowable(
            () ->
                read("mu: -1\ngama0: 1e-4\ndt: 1\nkt: x\n---\nsystem: theory\nmu: 0\n", "cycles"));

    assertThat(refusal.getMessage().lines().map(line -> line.substring(0, line.indexOf(':'))))
        .containsExactlyInAnyOrder(
            "argument 'cycles'",
            "s.yaml, line 1",
            "s.yaml, line 2",
            "s.yaml, line 3",
            "s.yaml, line 4",
            "s.yaml, line 6");
  }

  @Test
  void doubtfulValuesDrawWarnings() {
    assertThat(read(LEAST, "omega=0.1").warnings())
        .singleElement()
        .asString()
        .contains("not quasistatic", "6e-3");
    assertThat(read(LEAST, "mu=[0,5]").warnings())
        .singleElement()
        .asString()
        .contains("reads as 2 values");
    assertThat(read(LEAST, "mu=[0,1e-4,1e-3]", "seed=[1,2]", "rotation=on").warnings()).isEmpty();
  }

  @Test
  void lightGrainsGetAShorterStepUnlessOneIsGiven() {
    String spheres = LEAST + "dimension: 3\nsizes: uniform\nsize_ratio: 3\nomega: 1e-3\n";
    assertThat(read(spheres).warnings()).isEmpty();
    // The lightest has the mass 1/27, and one dashpot alone is unstable beyond twice that.
    assertThat(read(spheres).sweep().run(0).get(Parameter.DT)).isBetween(1e-3, 2.0 / 27 / 4);
    assertThatThrownBy(() -> read(spheres, "dt=0.025")).hasMessageContaining("cannot be stable");
  }

  @Property(seed = "8", tries = 3000)
  @Tag("slow")
  void thousandsOfRangesOrDamagesGiveRunsOrARefusal(@ForAll long seed) {
    anyRangeOrDamageGivesRunsOrARefusal(seed);
  }

  @Property(seed = "8", tries = 300)
  void anyRangeOrDamageGivesRunsOrARefusal(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> junk =
        List.of(
            "0", "-1", "1", "3", "0.3", "1e-320", "1e308", "1e-9", "x", "", "[", "]", "{", "}", ",",
            ": ", "\n", "- ", "*a", "&a ", "!!int ", "'", "\"\\U", "%", "\0", "? ", "<<: ", "|");
    Supplier<String> any = () -> junk.get(random.nextInt(random.nextBoolean() ? 8 : junk.size()));
    List<String> forms = spellings().toList();
    StringBuilder text = new StringBuilder(forms.get(random.nextInt(forms.size())));
    if (random.nextBoolean()) {
      String key = Parameter.ALL.get(random.nextInt(Parameter.ALL.size())).key();
      text =
          new StringBuilder(
              LEAST.replaceAll("(?m)^" + key + ":.*", "")
                  + key
                  + ": {from: "
                  + any.get()
                  + ", to: "
                  + any.get()
                  + (random.nextBoolean() ? ", step: " : ", per_decade: ")
                  + any.get()
                  + "}");
    } else {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), any.get());
    }
    try {
      Sweep sweep = read(text.toString()).sweep();
      for (Run run : List.of(sweep.run(0), sweep.run(sweep.size() - 1))) {
        assertThat(Parameter.ALL)
            .allMatch(p -> Double.isNaN(run.get(p)) || p.domain().contains(run.get(p)));
      }
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageStartingWith("s.yaml");
    }
  }

  @Test
  void theTimeStepIsCheckedOnlyWhereOneIsTaken() {
    String slow = LEAST + "omega: 0\ndt: 5\n";

    assertThat(read(slow, "preparation=Quasi-static").warnings()).isEmpty();
    assertThat(read(slow, "system=lattice").warnings()).isEmpty();
    assertThatThrownBy(() -> read(slow)).hasMessageContaining("dt: 5 cannot be stable");
    assertThatThrownBy(() -> read(LEAST, "omega=[0, 1e-9]"))
        .hasMessageContaining("limit of 1e9 steps");
    assertThatThrownBy(() -> read(LEAST, "preparation=papre"))
        .hasMessageContaining("did you mean paper?");
  }
}
