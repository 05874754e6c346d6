package org.shearsweep.job.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.shearsweep.job.report.paths.CurveSet;
import org.shearsweep.job.report.paths.PathFamily;
import org.shearsweep.job.report.summary.Chart;
import org.shearsweep.job.report.summary.PathSummary;

/** A family of tests without moduli, as the page's scripts take it (types.d.ts). */
public final class PathJson {
  private PathJson() {}

  public static ObjectNode of(PathFamily family) {
    ObjectNode json =
        Json.object().put("label", family.label()).put("parameters", family.parameters());
    ArrayNode sets = json.putArray("sets");
    family.sets().forEach(set -> sets.add(set(family, set)));
    return json;
  }

  private static ObjectNode set(PathFamily family, CurveSet set) {
    PathSummary summary = PathSummary.of(family, set);
    ObjectNode json = Json.object();
    set.shared().forEach(json.putObject("keys")::put);
    ArrayNode table = json.putArray("table");
    summary.wholeTable().forEach(row -> row.forEach(table.addArray()::add));
    summary.notesOfTheSet().forEach(json.putArray("notes")::add);
    ArrayNode charts = json.putArray("charts");
    summary.charts().forEach(chart -> charts.add(chart(chart)));
    return json;
  }

  private static ObjectNode chart(Chart chart) {
    ObjectNode json = Json.object().put("title", chart.title()).put("caption", chart.caption());
    json.set("x", Json.of(chart.x()));
    json.set("y", Json.of(chart.y()));
    ArrayNode traces = json.putArray("traces");
    for (Chart.Trace trace : chart.traces()) {
      ObjectNode each = traces.addObject().put("mark", String.valueOf(trace.mark()));
      trace.keys().forEach(each.putObject("keys")::put);
      each.set("line", Json.rows(trace.line()));
      each.set("dots", Json.of(trace.dots()));
      each.put("counterpart", trace.counterpart());
    }
    json.set("references", Json.of(chart.references()));
    return json;
  }
}
