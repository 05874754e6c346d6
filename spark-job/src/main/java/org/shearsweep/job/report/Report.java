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
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shearsweep.job.compute.Version;
import org.shearsweep.job.store.BlobStore;
import org.shearsweep.job.store.ResultsDirectory;
import org.shearsweep.job.store.StoredValues;
import org.shearsweep.job.sweep.SweepWarning;
import org.shearsweep.job.tables.Table;
import org.shearsweep.job.tables.TableReader;

/** Writes {@code report.html}: one page, with its data, its scripts and ECharts inside it. */
public final class Report {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final List<String> SCRIPTS = List.of("charts.js", "figures.js", "page.js");
  private static final Pattern SLOT = Pattern.compile("/\\*@(\\w+)\\*/");
  private static final int MOST_FAILURES = 200;

  private Report() {}

  /** Returns what the page opens with, and gives each warning to {@code record}. */
  public static ResultSummary write(ResultsDirectory directory, Consumer<SweepWarning> record) {
    TableReader tables = new TableReader(directory.storage()).requiring(Table.MODULI);
    Families families = new Families();
    VaryingKeys varying = new VaryingKeys();
    tables.forEach(
        Table.MODULI,
        row -> {
          families.meet(row);
          varying.meet(row);
        });
    Warnings warnings = new Warnings(varying, record);
    BlobStore cautions = directory.warnings();
    cautions.ids().stream()
        .flatMap(id -> cautions.getBytes(id, damaged -> {}).stream())
        .map(StoredValues::decodeWarning)
        .sorted(
            Comparator.comparing(SweepWarning::about)
                .thenComparing(SweepWarning::kind)
                .thenComparing(SweepWarning::message))
        .forEach(warnings::add);
    new FamilyReader(tables, families, warnings).read();
    ResultSummary glance = ResultSummary.of(families, varying, warnings.messages());

    ObjectNode data =
        Json.object()
            .put("version", Version.NUMBER)
            .put("runs", families.runs())
            .put("familiesLeftOut", families.anyLeftOut());
    add(glance, data);
    data.putArray("failures")
        .addAll(
            tables.first(Table.FAILURES, MOST_FAILURES).stream()
                .map(
                    row ->
                        Json.object()
                            .put("id", row.text(Table.RUN_ID))
                            .put("run", Labels.ofRun(row))
                            .put("reason", row.text("reason")))
                .toList());
    data.putArray("families")
        .addAll(
            families.all().stream()
                .map(family -> FamilyJson.of(family, families, directory))
                .toList());

    // In a script element only "<" can end the data early, and JSON may spell it otherwise.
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
    return glance;
  }

  private static void add(ResultSummary glance, ObjectNode data) {
    glance.warnings().forEach(data.putArray("warnings")::add);
    glance.notes().forEach(data.putArray("notes")::add);
    ArrayNode table = data.putArray("table");
    glance.table().forEach(row -> row.forEach(table.addArray()::add));
    ArrayNode curves = data.putArray("curves");
    glance
        .curves()
        .forEach(
            curve ->
                curves
                    .addObject()
                    .put("mark", String.valueOf(curve.mark()))
                    .set("moduli", Json.rows(curve.rows())));
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
