package org.shearsweep.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shearsweep.job.compute.Version;
import org.shearsweep.job.report.families.Families;
import org.shearsweep.job.report.families.FamilyReader;
import org.shearsweep.job.report.families.PlottedCurve;
import org.shearsweep.job.report.page.FamilyJson;
import org.shearsweep.job.report.page.Json;
import org.shearsweep.job.report.page.PathJson;
import org.shearsweep.job.report.page.SandsJson;
import org.shearsweep.job.report.paths.PathFamily;
import org.shearsweep.job.report.paths.PathReader;
import org.shearsweep.job.report.summary.PathSummary;
import org.shearsweep.job.report.summary.ResultSummary;
import org.shearsweep.job.report.summary.SummarySelection;
import org.shearsweep.job.report.text.FailedRuns;
import org.shearsweep.job.report.text.Labels;
import org.shearsweep.job.report.warnings.RunWarning;
import org.shearsweep.job.report.warnings.WarningLog;
import org.shearsweep.job.store.BlobStore;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.StoredValues;
import org.shearsweep.job.sweep.SweepWarning;
import org.shearsweep.job.tables.RunTables.FailureColumns;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.Table.JoinColumns;
import org.shearsweep.job.tables.TableReader;

/** Writes {@code report.html}: one page, with its data, its scripts and ECharts inside it. */
public final class Report {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final List<String> SCRIPTS =
      List.of(
          "themes.js",
          "elements.js",
          "scales.js",
          "series.js",
          "legend.js",
          "references.js",
          "plot.js",
          "figure.js",
          "packing.js",
          "axes.js",
          "moduli.js",
          "soil.js",
          "runs.js",
          "compare.js",
          "paths.js",
          "page.js");
  private static final Pattern SLOT = Pattern.compile("/\\*@(\\w+)\\*/");
  private static final int MOST_FAILURES = 200;

  private Report() {}

  /** Returns the summary at the top of the page, and passes each warning to {@code record}. */
  public static ResultSummary write(ResultsDirectory directory, Consumer<SweepWarning> record) {
    TableReader tables = new TableReader(directory.storage()).requiring(Table.MODULI);
    WarningLog warnings = new WarningLog(record);
    BlobStore stored = directory.warnings();
    stored.ids().stream()
        .flatMap(id -> stored.getBytes(id, damaged -> {}).stream())
        .map(StoredValues::decodeWarning)
        .sorted(
            Comparator.comparing(SweepWarning::about)
                .thenComparing(SweepWarning::kind)
                .thenComparing(SweepWarning::message))
        .forEach(warnings::add);
    Families families = FamilyReader.read(tables, warnings);
    List<PathFamily> paths = PathReader.read(tables, families, warnings);
    SummarySelection curves = SummarySelection.of(families);
    ResultSummary summary = ResultSummary.of(families, curves, paths, warnings.messages());

    ObjectNode data =
        Json.object()
            .put("version", Version.NUMBER)
            .put("runs", families.runs())
            .put("familiesLeftOut", families.anyLeftOut());
    add(summary, data);
    List<PlottedCurve> all = families.curves();
    Optional<PathFamily> leadingPaths = PathSummary.leading(paths, curves);
    List<PlottedCurve> leading = leadingPaths.isPresent() ? List.of() : curves.shown();
    data.set("leading", Json.of(leading.stream().map(all::indexOf).toList()));
    leadingPaths.ifPresent(family -> data.put("leadingPaths", paths.indexOf(family)));
    data.putArray("paths").addAll(paths.stream().map(PathJson::of).toList());
    data.set(
        "reasons",
        Json.of(
            Stream.of(RunWarning.values())
                .map(kind -> kind.message("compress them further"))
                .toList()));
    data.set("measured", SandsJson.measured());
    ArrayNode failures = data.putArray("failures");
    tables.forEach(
        Table.FAILURES,
        row -> {
          if (failures.size() < MOST_FAILURES && !FailedRuns.followsAFailure(row)) {
            String stage =
                families.positionOf(row).isStaged()
                    ? ", stage = " + row.text(JoinColumns.STAGE)
                    : "";
            ObjectNode failure = failures.addObject().put("id", row.runId());
            failure
                .put("run", Labels.ofRun(row) + stage)
                .put("reason", row.text(FailureColumns.REASON));
          }
        });
    ArrayNode shown = data.putArray("families");
    families.all().forEach(family -> shown.add(FamilyJson.of(family, families, directory)));

    // Escape "<", so that text such as "</script>" in the data cannot end the script element.
    Map<String, String> slots =
        Map.of(
            "data",
            data.toString().replace("<", "\\u003c"),
            "style",
            resource("report.css"),
            "echarts",
            resource(ECHARTS),
            "scripts",
            SCRIPTS.stream().map(Report::resource).collect(Collectors.joining("\n")));
    String page =
        SLOT.matcher(resource("report.html"))
            .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1)))));
    directory.storage().write(ResultsDirectory.REPORT, page.getBytes(UTF_8));
    return summary;
  }

  private static void add(ResultSummary summary, ObjectNode data) {
    summary.warnings().forEach(data.putArray("warnings")::add);
    summary.notes().forEach(data.putArray("notes")::add);
    ArrayNode table = data.putArray("table");
    summary.table().forEach(row -> row.forEach(table.addArray()::add));
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
