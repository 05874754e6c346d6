"use strict";
/* global bandSeries, element, format, isDrawable, legendOf, ownTickSeries, pairingOf, referenceTraces, report, scaleOf, traceSeries, warnedKey */
/* exported plot, pointsOf */
// Makes a figure of a Plot: its axes, tooltips and table.

const MARGIN = { left: 66, right: 18, top: 14, bottom: 48 };

/** The label of a measured point stands to its right, and needs this margin if the point is at the edge. */
const RIGHT_OF_LABELS = 38;

/** Those rows that have both values, as points. @template {object} R @param {R[]} rows @param {(row: R) => LoosePoint} read @returns {Point[]} */
function pointsOf(rows, read) {
  return rows.flatMap((row) => {
    const { x, y, ...rest } = read(row);
    return typeof x === "number" && typeof y === "number" && Number.isFinite(x + y) ? [{ x, y, warnings: /** @type {Warned} */ (row).warnings, ...rest }] : [];
  });
}

/** @param {Axis} axis */
function axisTitle({ name, unit }) {
  return unit ? `${name} (${unit})` : name;
}

/** @param {Point} point */
function remarks(point) {
  return [point.note ?? point.label, ...(point.warnings ?? []).map((k) => "Warning: a run is " + report.reasons[k])].flatMap((text) => text ?? []);
}

/** An element, since ECharts would take a string for HTML. @param {Plot} plot @param {string} name @param {Point} point */
function tooltip({ x, y }, name, point) {
  const value = (/** @type {Axis} */ axis, /** @type {string} */ number) => `${axis.name} = ${number} ${axis.unit ?? ""}`.trim();
  const error = point.error ? " ± " + format(point.error, 2) : "";
  const lines = [name, value(x, point.xInWords ?? format(point.x, 5)), value(y, format(point.y, 5) + error), ...remarks(point)];
  return element("div", { className: "tooltip" }, ...lines.map((line) => element("div", {}, line)));
}

/** @param {Plot} plot @returns {string[][]} without its empty columns */
function numbers({ x, y, traces, band }) {
  const rows = [
    ...traces.flatMap(({ name, points }) => points.map((point) => [name, point.xInWords ?? format(point.x, 5), format(point.y, 5), format(point.error || null, 2), remarks(point).join("; ")])),
    ...(band?.ranges ?? []).map((range) => [band?.name ?? "", format(range.x, 5), `${format(range.low)} to ${format(range.high)}`, "", ""]),
  ];
  const heading = ["curve", axisTitle(x), axisTitle(y), "error", "remarks"];
  return [heading, ...rows].map((cells) => cells.filter((_, column) => rows.some((row) => row[column])));
}

/** @param {Axis} axis @param {Scale} scale @param {number} nameGap @param {Theme} theme */
function axisOption(axis, { min, max, interval, values, label }, nameGap, theme) {
  return {
    type: "value",
    min,
    max,
    interval,
    name: axisTitle(axis),
    nameLocation: "middle",
    nameGap,
    nameTextStyle: { fontSize: 14, color: theme.text },
    axisLine: { show: true, onZero: false, lineStyle: { color: theme.faint } },
    axisTick: { show: !values },
    axisLabel: { show: !values, formatter: label, hideOverlap: true, margin: 10, color: theme.faint },
    splitLine: { show: !values, lineStyle: { color: theme.grid } },
  };
}

/** @param {Plot} plot @param {View} view @returns {Drawing} */
function drawPlot(plot, view) {
  const { width, theme, zoom, log } = view;
  const [x, y] = [plot.x, { ...plot.y, log: log ?? plot.y.log }];
  const traces = plot.traces.map((trace) => ({ ...trace, points: trace.points.filter((point) => isDrawable(x, point.x) && isDrawable(y, point.y)) }));
  const points = traces.flatMap((trace) => trace.points);
  const ranges = plot.band?.ranges ?? [];
  const rules = traces.flatMap((trace) => (trace.rule?.label ? trace.rule.at : []));
  const xs = [...points.map((point) => point.x), ...ranges.map((range) => range.x), ...rules];
  const ys = [...points.map((point) => point.y), ...ranges.flatMap((range) => [range.low, range.high])];
  const barEnds = points.flatMap((point) => (point.error ? [point.y - point.error, point.y + point.error] : []));
  const canvas = { theme, across: scaleOf(x, { values: xs, barEnds: [] }, Math.floor(width / 60), zoom?.[0]), up: scaleOf(y, { values: ys, barEnds }, 7, zoom?.[1]) };
  const legend = legendOf(traces, plot.band, view);
  const plotHeight = Math.min(300, Math.max(220, 0.6 * width));
  const lost = plot.traces.flatMap((trace) => trace.points).length - points.length;
  return {
    height: MARGIN.top + plotHeight + MARGIN.bottom + legend.height,
    remark: lost > 0 ? `${lost} ${lost === 1 ? "point is" : "points are"} not above zero, and so not on the logarithmic axis.` : "",
    option: {
      grid: { left: MARGIN.left, right: traces.some((trace) => trace.measured && trace.points.some((point) => point.label)) ? RIGHT_OF_LABELS : MARGIN.right, top: MARGIN.top, height: plotHeight },
      legend: { ...legend.option, top: MARGIN.top + plotHeight + MARGIN.bottom },
      tooltip: { formatter: (/** @type {{seriesName: string, data: {point: Point}}} */ { seriesName, data }) => tooltip(plot, seriesName, data.point) },
      xAxis: axisOption(x, canvas.across, 30, theme),
      yAxis: axisOption(y, canvas.up, 50, theme),
      series: [...(plot.band ? [bandSeries(plot.band, canvas)] : []), ...traces.flatMap((trace) => traceSeries(trace, canvas)), warnedKey(theme), ownTickSeries(canvas)],
    },
  };
}

/** Whether there is only one place along x, or nothing but noise along y. @param {Plot} plot */
function isTrivial({ y, traces, alwaysShown }) {
  const points = traces.filter((trace) => trace.style !== undefined && !trace.measured).flatMap((trace) => trace.points);
  return !alwaysShown && (new Set(points.map((point) => point.x)).size < 2 || points.every((point) => Math.abs(point.y - (y.rest ?? 0)) < (y.noise ?? 0)));
}

/** @param {Plot} given @returns {Figure[]} nothing if there is nothing to draw */
function plot(given) {
  const traces = given.traces.filter((trace) => trace.points.some((point) => isDrawable(given.x, point.x)));
  if (!traces.some((trace) => trace.style !== undefined)) {
    return [];
  }
  const canBeLog = traces.some((trace) => trace.points.some((point) => point.y > 0 && isDrawable(given.x, point.x)));
  const drawn = { ...given, traces: [...traces, ...referenceTraces({ ...given, traces })], y: { ...given.y, log: given.y.log && canBeLog } };
  return [
    {
      title: given.title,
      caption: given.caption + pairingOf({ ...given, traces }),
      trivial: isTrivial(drawn),
      zoomable: true,
      log: canBeLog ? given.y.log : undefined,
      hidden: traces.filter((trace) => trace.hidden).map((trace) => trace.name),
      draw: (view) => drawPlot(drawn, view),
      numbers: () => numbers(drawn),
    },
  ];
}
