package org.shearsweep.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shearsweep.job.compute.Version;
import org.shearsweep.job.store.ResultsDirectory;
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

  /** Returns the warnings that the page shows. */
  public static List<String> write(ResultsDirectory directory) {
    TableReader tables = new TableReader(directory.storage()).requiring(Table.MODULI);
    Families families = new Families();
    Warnings warnings = new Warnings();
    tables.forEach(
        Table.MODULI,
        row -> {
          families.meet(row);
          warnings.checkRun(row);
        });
    new FamilyReader(tables, families, warnings).read();

    ObjectNode data =
        Json.object()
            .put("version", Version.NUMBER)
            .put("runs", warnings.runs())
            .put("familiesLeftOut", families.anyLeftOut());
    warnings.messages().forEach(data.putArray("warnings")::add);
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
    return warnings.messages();
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
