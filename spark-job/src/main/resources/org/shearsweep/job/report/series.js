"use strict";
/* exported WARNED, bandSeries, traceSeries, ownTickSeries, warnedKey */
// The ECharts series that draw a plot's traces, its band and its uneven ticks.

const MARKS = ["circle", "rect", "triangle", "diamond", "roundRect", "circle", "rect", "triangle"];

/** The mark of a measurement, which none of our curves has. */
const CROSS = "path://M0 2L2 0L6 4L10 0L12 2L8 6L12 10L10 12L6 8L2 12L0 10L4 6Z";

/** The legend's name for the ring round a point with a warning. */
const WARNED = "drew a warning";

/** @param {Theme} theme */
function ring(theme) {
  return { type: "scatter", symbolSize: 16, silent: true, z: 5, itemStyle: { color: "transparent", borderColor: theme.warning, borderWidth: 1.2, opacity: 1 } };
}

/** An empty series, which puts the ring in the legend. @param {Theme} theme */
function warnedKey(theme) {
  return { ...ring(theme), name: WARNED, data: [] };
}

/** Where a value is drawn, kept near enough to the axis for SVG to draw a line to it. @param {Scale} scale @param {number} value */
function nearby(scale, value) {
  const span = scale.max - scale.min;
  return Math.min(Math.max(scale.place(value), scale.min - span), scale.max + span);
}

/** @param {Trace} trace @param {string} colour @param {Canvas} canvas */
function errorBars(trace, colour, { across, up }) {
  /** The two ends of each bar. @param {Point} point */
  const bars = ({ x, y, error, xError }) => [
    ...(error ? [[across.place(x), nearby(up, y + error), across.place(x), nearby(up, y - error)]] : []),
    ...(xError ? [[nearby(across, x - xError), up.place(y), nearby(across, x + xError), up.place(y)]] : []),
  ];
  return {
    type: "custom",
    name: trace.name,
    silent: true,
    clip: true,
    itemStyle: { color: colour },
    data: trace.points.flatMap(bars),
    encode: { x: [0, 2], y: [1, 3] },
    renderItem: (/** @type {unknown} */ _, /** @type {import("echarts").CustomSeriesRenderItemAPI} */ api) => {
      const [left, top] = api.coord([api.value(0), api.value(1)]);
      const [right, bottom] = api.coord([api.value(2), api.value(3)]);
      const pathData = left === right ? `M${left - 3} ${top}h6m-3 0V${bottom}m-3 0h6` : `M${left} ${top - 3}v6m0 -3H${right}m0 -3v6`;
      return { type: "path", shape: { pathData }, style: { stroke: colour, fill: "none" } };
    },
  };
}

/** @param {Trace} trace @param {Canvas} canvas @returns {object[]} */
function traceSeries(trace, canvas) {
  const { across, up, theme } = canvas;
  const colour = trace.style === undefined ? theme.text : theme.curves[trace.style % theme.curves.length];
  const position = (/** @type {Point} */ { x, y }) => [across.place(x), up.place(y)];
  /** @type {(point: Point) => object} */
  const datum = (point) => ({
    value: position(point),
    point,
    itemStyle: point.open ? { color: theme.background, borderColor: colour, borderWidth: 1.5 } : undefined,
    label: point.label && { show: true, formatter: point.label, position: point.x === 0 || trace.measured ? "right" : "top", distance: trace.measured ? 3 : 9, color: theme.text, textBorderColor: theme.background, textBorderWidth: 3 },
  });
  const main = {
    type: "line",
    name: trace.name,
    data: trace.points.map(datum),
    // A line without marks still gets invisible ones, so that its tooltips work.
    symbol: trace.measured ? CROSS : MARKS[(trace.style ?? 0) % MARKS.length],
    symbolSize: trace.measured ? 11 : 7,
    showAllSymbol: true,
    itemStyle: { color: colour, opacity: trace.marks ? 1 : 0 },
    labelLayout: { hideOverlap: true },
    emphasis: { itemStyle: { opacity: 1 }, lineStyle: { width: trace.line ? 2 : 0 } },
    lineStyle: { color: colour, width: trace.line ? 1.4 : 0, type: trace.line },
    z: trace.measured ? 5 : trace.marks ? 4 : 3,
    markLine: trace.rule && {
      silent: true,
      symbol: "none",
      precision: 12,
      label: { show: Boolean(trace.rule.label), formatter: trace.rule.label, position: "insideEndTop", color: colour },
      lineStyle: { color: colour, width: 0.8, opacity: 0.8 },
      data: [{ xAxis: across.place(trace.rule.at) }],
    },
  };
  const warned = trace.points.filter((point) => point.warnings?.length);
  return [
    main,
    ...(trace.points.some((point) => point.error || point.xError) ? [errorBars(trace, colour, canvas)] : []),
    ...(warned.length > 0 ? [{ ...ring(theme), name: trace.name, data: warned.map(position) }] : []),
  ];
}

/** @param {Band} band @param {Canvas} canvas @returns {object} */
function bandSeries({ name, ranges, joined }, { across, up, theme }) {
  return {
    type: "custom",
    name,
    silent: true,
    clip: true,
    z: 1,
    itemStyle: { color: theme.band },
    data: [[across.min, up.min]],
    renderItem: (/** @type {unknown} */ _, /** @type {import("echarts").CustomSeriesRenderItemAPI} */ api) => {
      const pixel = (/** @type {number} */ x, /** @type {number} */ y) => api.coord([across.place(x), up.place(y)]);
      const [lows, highs] = [ranges.map(({ x, low }) => pixel(x, low)), ranges.map(({ x, high }) => pixel(x, high))];
      const bar = (/** @type {number[]} */ [left, bottom], /** @type {number} */ k) => `M${left - 7} ${bottom}h14V${highs[k][1]}h-14Z`;
      const pathData = joined ? `M${[...lows, ...highs.reverse()].join("L")}Z` : lows.map(bar).join("");
      return { type: "path", shape: { pathData }, style: { fill: theme.band } };
    },
  };
}

/** ECharts can only space ticks evenly, so uneven ones are drawn as labelled lines. @param {Canvas} canvas @returns {object} */
function ownTickSeries({ across, up, theme }) {
  const lines = (/** @type {string} */ axis, /** @type {Scale} */ { values, label }) =>
    (values ?? []).map(Math.log10).map((at) => ({ [axis]: at, label: { formatter: label(at) } }));
  const label = { position: "start", distance: 10, color: theme.faint };
  const data = [...lines("xAxis", across), ...lines("yAxis", up)];
  return { type: "line", data: [], markLine: { z: 0, silent: true, symbol: "none", precision: 12, label, lineStyle: { color: theme.grid, type: "solid" }, data } };
}
