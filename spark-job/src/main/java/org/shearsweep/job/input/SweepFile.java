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
import org.shearsweep.job.sweep.Grid;
import org.shearsweep.job.sweep.Sweep;
import org.shearsweep.job.sweep.SweepWarning;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * A sweep file, read and checked.
 *
 * @param sweep its grids, in which {@code gamma0: auto} has yet to be expanded
 * @param packings the files that it names, by hash
 * @param descriptions a line on each of those
 * @param storedWarnings the warnings again, as they are to be kept
 */
public record SweepFile(
    Sweep sweep,
    Map<Long, Packing> packings,
    List<String> descriptions,
    List<String> warnings,
    List<SweepWarning> storedWarnings) {
  /**
   * Reads the file, with KEY=VALUE overrides for every document that has such a key.
   *
   * @throws BadInputException with all the mistakes found
   */
  public static SweepFile read(InputFiles files, List<String> overrides) {
    InputProblems findings = new InputProblems();
    IntFunction<String> where = line -> files.sweepName() + ", line " + line;
    Document arguments = Document.ofArguments(overrides, findings);
    List<Document> documents = new ArrayList<>();
    for (Node node : YamlText.documents(text(files), where)) {
      Document.parse(node, where, findings)
          .ifPresent(
              own -> {
                Document document = own.overriddenBy(arguments);
                KeyChecks.checkUsed(own.axes().values(), document.systems(), findings);
                KeyChecks.checkRequired(document, findings);
                KeyChecks.checkOneWayToStop(document, findings);
                KeyChecks.checkCompany(document, findings);
                documents.add(document);
              });
    }
    if (documents.isEmpty() && findings.mistakeCount() == 0) {
      findings.mistake(
          where.apply(1),
          "the file has no keys; it needs at least mu and gamma0, and 'shearsweep init' prints an example");
    }
    KeyChecks.checkUsed(
        arguments.axes().values(),
        documents.stream().flatMap(d -> d.systems().stream()).toList(),
        findings);

    PackingFiles packings = new PackingFiles(files, findings);
    Grids expansion = new Grids(packings, new SieveFiles(files, findings), findings);
    List<Grid> grids = new ArrayList<>();
    if (KeyChecks.checkCount(documents, findings)) {
      for (Document document : documents) {
        document.systems().forEach(system -> grids.addAll(expansion.of(document, system)));
      }
    }
    findings.stopIfAnyMistake();
    return new SweepFile(
        Sweep.of(grids),
        packings.packings(),
        findings.packings(),
        findings.warnings(),
        findings.storedWarnings());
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
