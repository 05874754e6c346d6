package org.shearsweep.job.input;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shearsweep.engine.Deformation;
import org.shearsweep.engine.io.HistoryFile;
import org.shearsweep.engine.io.HistoryReader;
import org.shearsweep.engine.text.NumberText;
import org.shearsweep.job.sweep.LoadRecord;
import org.shearsweep.job.sweep.Parameter;

/** Reads each record that the key {@code history} names, once. */
final class HistoryFiles {
  private final InputFiles files;
  private final InputProblems problems;
  private final Map<String, Optional<LoadRecord>> loaded = new HashMap<>();

  private final Map<String, Deformation> deformations = new HashMap<>();

  HistoryFiles(InputFiles files, InputProblems problems) {
    this.files = files;
    this.problems = problems;
  }

  /** The stage with its records, and with their codes in place of their names. */
  Stage readInto(Stage stage) {
    Document document = stage.document();
    Axis named = document.axes().get(Parameter.HISTORY);
    if (named == null) {
      return stage;
    }
    List<LoadRecord> records =
        named.names().stream()
            .flatMap(
                name -> loaded.computeIfAbsent(name, unused -> read(name, named.where())).stream())
            .toList();
    List<Deformation> headed =
        named.names().stream().filter(deformations::containsKey).map(deformations::get).toList();
    if (!document.has(Parameter.TEST) && headed.contains(Deformation.TRIAXIAL)) {
      document.warn(
          Parameter.HISTORY,
          "a file has axial strains, which will be taken as shear strains; add test: triaxial, or test: shear if you mean that");
    }
    if (document.any(Parameter.TEST, test -> test == Parameter.TRIAXIAL)
        && headed.contains(Deformation.SHEAR)) {
      document.warn(
          Parameter.HISTORY,
          "a file has shear strains, which a triaxial test takes as axial strains; undrained, the axial strain is 2/3 of the shear strain, which history_scale can allow for");
    }
    Map<Double, String> names = new HashMap<>();
    for (LoadRecord record : records) {
      String first = names.computeIfAbsent(record.code(), code -> record.name());
      if (!first.equals(record.name())) {
        document.warn(
            Parameter.HISTORY,
            "%s has the same turning points as %s, so its runs go under that name"
                .formatted(NumberText.quote(record.name()), NumberText.quote(first)));
      }
    }
    List<ValueRange> codes =
        records.stream().map(record -> ValueRange.single(record.code())).toList();
    Map<Parameter, Axis> axes = new EnumMap<>(document.axes());
    axes.put(
        Parameter.HISTORY, new Axis(Parameter.HISTORY, named.where(), codes, List.of(), false));
    return new Stage(
        document.at(document.where(), axes), stage.inherited(), stage.sequence(), records);
  }

  private Optional<LoadRecord> read(String name, String where) {
    String subject = "history: " + NumberText.printable(name);
    List<String> parts = LoadRecord.parts(name);
    try (InputStream bytes = files.openPacking(parts.get(0))) {
      HistoryFile file =
          parts.size() == 1 ? HistoryReader.read(bytes) : HistoryReader.read(bytes, parts.get(1));
      file.deformation().ifPresent(headed -> deformations.put(name, headed));
      problems.packing(name, file.description());
      file.warnings().forEach(warning -> problems.warning(where, subject + ": " + warning));
      return Optional.of(LoadRecord.of(name, file.turns()));
    } catch (FileNotFoundException e) {
      problems.mistake(where, subject + " " + e.getMessage());
    } catch (IOException e) {
      problems.mistake(where, subject + ": " + e.getMessage());
    }
    return Optional.empty();
  }
}
