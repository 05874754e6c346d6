package org.shearsweep.job.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.io.IOUtils;
import org.shearsweep.engine.Packing;
import org.shearsweep.engine.text.TextDecoder;
import org.shearsweep.job.sweep.BadInputException;
import org.shearsweep.job.sweep.GrainSystem;
import org.shearsweep.job.sweep.Sweep;
import org.shearsweep.job.sweep.SweepWarning;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * A sweep file, read and checked.
 *
 * @param packings the files that it names, by hash
 * @param descriptions a line that describes each of those files
 * @param storedWarnings the same warnings, in the form that the results directory stores
 */
public record SweepFile(
    List<WrittenGrid> grids,
    Map<Long, Packing> packings,
    List<String> descriptions,
    List<String> warnings,
    List<SweepWarning> storedWarnings) {
  /** Its runs, among which {@code gamma0: auto} has yet to be expanded. */
  public Sweep sweep() {
    return Sweep.of(grids.stream().flatMap(grid -> grid.parts().stream()).toList());
  }

  /**
   * Reads the file, with KEY=VALUE overrides for every document that has such a key.
   *
   * @throws BadInputException with all the mistakes found
   */
  public static SweepFile read(InputFiles files, List<String> overrides) {
    InputProblems problems = new InputProblems();
    IntFunction<String> where = line -> files.sweepName() + ", line " + line;
    HistoryFiles histories = new HistoryFiles(files, problems);
    Document arguments = Document.ofArguments(overrides, problems);
    List<List<Stage>> documents = new ArrayList<>();
    List<GrainSystem> allSystems = new ArrayList<>();
    for (Node node : YamlText.documents(text(files), where)) {
      Document own = Document.parse(node, arguments, where, problems).orElse(null);
      if (own != null) {
        List<Stage> stages =
            Stage.allOf(own.overriddenBy(arguments)).stream().map(histories::readInto).toList();
        List<GrainSystem> systems = stages.get(0).document().systems();
        KeyChecks.checkUsed(own, systems);
        stages.forEach(stage -> new KeyChecks(stage.document()).check(own.where()));
        own.stages().forEach(stage -> KeyChecks.checkUsed(stage, systems));
        allSystems.addAll(systems);
        documents.add(stages);
      }
    }
    if (documents.isEmpty() && problems.mistakeCount() == 0) {
      problems.mistake(
          where.apply(1),
          "the file has no keys; it needs at least mu and gamma0, and 'shearsweep init' prints an example");
    }
    KeyChecks.checkUsed(arguments, allSystems);

    PackingFiles packings = new PackingFiles(files, problems);
    Grids expansion = new Grids(packings, new SieveFiles(files, problems));
    List<WrittenGrid> grids = new ArrayList<>();
    if (RunLimits.check(documents, problems)) {
      for (List<Stage> stages : documents) {
        Document first = stages.get(0).document();
        StageGrids staged = new StageGrids(stages);
        for (GrainSystem system : first.systems()) {
          expansion.of(first, system).forEach(samples -> grids.addAll(staged.on(samples)));
        }
      }
    }
    problems.stopIfAnyMistake();
    return new SweepFile(
        grids,
        packings.packings(),
        problems.packings(),
        problems.warnings(),
        problems.storedWarnings());
  }

  private static String text(InputFiles files) {
    try (InputStream bytes = files.openSweep()) {
      char[] text = new char[YamlText.MOST_CHARACTERS + 1];
      int length = IOUtils.read(TextDecoder.open(bytes), text);
      if (length == text.length) {
        throw new BadInputException(
            files.sweepName()
                + ": larger than the limit of 1 MB for a sweep file; write long lists as ranges");
      }
      return new String(text, 0, length);
    } catch (IOException e) {
      throw new BadInputException(files.sweepName() + ": " + e.getMessage());
    }
  }
}
