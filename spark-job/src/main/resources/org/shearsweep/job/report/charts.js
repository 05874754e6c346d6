"use strict";
/* exported plot, drawPacking, format */
// How a chart looks. No text of the user's comes here: ECharts would take it for HTML.

// Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
// Each has its own mark as well.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#b8a900"];
const MARKS = ["circle", "rect", "triangle", "diamond", "roundRect", "circle", "rect", "triangle"];

/** @param {number | null | undefined} value @param {number} [digits] */
function format(value, digits = 3) {
  if (value === null || value === undefined) {
    return "undefined";
  }
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 0.01 || size >= 1e5) ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

// ECharts' own logarithmic axis fails below 1e-10, and ends only at whole decades. So logarithms are
// plotted on a plain axis, and the labels undo them.

/** @param {Axis} axis @param {number} value */
function place(axis, value) {
  return axis.log ? Math.log10(Math.max(value, Number.MIN_VALUE)) : value;
}

/** Round numbers within a short range of logarithms: the roundest that give four or more. @param {number} min @param {number} max */
function roundValues(min, max) {
  const decades = [0, 1, 2, 3].map((k) => 10 ** (Math.floor(min) + k));
  const logarithmic = [[1, 2, 5], [1, 1.5, 2, 3, 5, 7]].map((leads) => decades.flatMap((decade) => leads.map((lead) => lead * decade)));
  const place = 10 ** Math.floor(Math.log10(10 ** max - 10 ** min));
  const even = [2, 1, 0.5, 0.2].map((step) => Array.from({ length: 12 }, (_, k) => (Math.floor(10 ** min / step / place) + k) * step * place));
  const choices = [...logarithmic, ...even].map((values) => values.filter((value) => Math.log10(value) >= min && Math.log10(value) <= max));
  return choices.find((values) => values.length >= 4) ?? [];
}

/** Ticks at decades or, over a short range, at `values` of our own. @param {number[]} logs @param {boolean} vertical @returns {Ticks} */
function logTicks(logs, vertical) {
  const most = Math.max(...logs);
  // Rounding noise many decades down would flatten everything else.
  const least = Math.max(Math.min(...logs), vertical ? Math.ceil(most) - 6 : -Infinity);
  if (most - least < 2) {
    const margin = Math.max(0.06 * (most - least), 0.01);
    return { min: least - margin, max: most + margin, values: roundValues(least - margin, most + margin) };
  }
  const interval = Math.ceil((most - least) / 10);
  const min = Math.floor(least + 1e-6);
  return { min, max: min + interval * Math.ceil((most - min) / interval - 1e-6), interval };
}

/**
 * ECharts can only space ticks evenly, so uneven ticks are drawn as labelled lines. @param {Ticks}
 * across @param {Ticks} up @returns {object}
 */
function ownTicks(across, up) {
  const lines = (/** @type {string} */ axis, /** @type {Ticks} */ { values }) =>
    (values ?? []).map((value) => ({ [axis]: Math.log10(value), label: { formatter: format(value, 4) } }));
  const label = { position: "start", distance: 8, color: "#6e7079" };
  const markLine = { silent: true, symbol: "none", precision: 12, label, lineStyle: { color: "#0000001b", type: "solid" }, data: [...lines("xAxis", across), ...lines("yAxis", up)] };
  return { type: "line", data: [], markLine };
}

/** @param {Axis} axis @param {Ticks} ticks @param {boolean} vertical @returns {object} */
function axisOption(axis, { min, max, interval, values }, vertical) {
  return {
    type: "value",
    scale: true,
    min,
    max,
    interval,
    name: axis.name,
    nameLocation: "middle",
    nameGap: vertical ? 48 : 28,
    nameTextStyle: { fontSize: 14, color: "#1a1a1a" },
    axisLine: { show: true, onZero: false },
    axisTick: { show: !values },
    axisLabel: { show: !values, formatter: (/** @type {number} */ value) => format(axis.log ? 10 ** value : value, 4), hideOverlap: true },
    splitLine: { show: !values, lineStyle: { color: "#e4e4e4" } },
  };
}

/** @param {Trace} trace @param {string} colour @param {Axis} x @param {Axis} y @returns {object} */
function errorBars(trace, colour, x, y) {
  const bars = trace.points.filter((point) => point[2]).map((point) => point.map(Number));
  return {
    type: "custom",
    name: trace.name,
    silent: true,
    clip: true,
    itemStyle: { color: colour },
    data: bars.map(([across, up, error]) => [place(x, across), place(y, up + error), place(y, up - error)]),
    encode: { x: 0, y: [1, 2] },
    renderItem: (/** @type {unknown} */ _, /** @type {import("echarts").CustomSeriesRenderItemAPI} */ api) => {
      const [left, top] = api.coord([api.value(0), api.value(1)]);
      const bottom = api.coord([api.value(0), api.value(2)])[1];
      const pathData = `M${left - 3} ${top}h6m-3 0V${bottom}m-3 0h6`;
      return { type: "path", shape: { pathData }, style: { stroke: colour, fill: "none" } };
    },
  };
}

/** @param {Trace} trace @param {Axis} x @param {Axis} y @returns {object[]} */
function seriesOptions(trace, x, y) {
  const colour = trace.style === undefined ? "#1a1a1a" : COLOURS[trace.style % COLOURS.length];
  const mark = MARKS[(trace.style ?? 0) % MARKS.length];
  const main = {
    type: "line",
    name: trace.name,
    data: trace.points.map((point) => [place(x, Number(point[0])), place(y, Number(point[1])), ...point]),
    // A line without marks still gets invisible ones, so that its tooltips work.
    symbol: trace.marks === "open" ? "empty" + mark[0].toUpperCase() + mark.slice(1) : mark,
    symbolSize: trace.marks === "open" ? 8 : 7,
    itemStyle: { color: colour, opacity: trace.marks ? 1 : 0 },
    emphasis: { itemStyle: { opacity: 1 }, lineStyle: { width: trace.line ? 2 : 0 } },
    lineStyle: { color: colour, width: trace.line ? 1.4 : 0, type: trace.line },
    z: trace.marks === "filled" ? 4 : 3,
    markLine: trace.rule && {
      silent: true,
      symbol: "none",
      label: { show: false },
      lineStyle: { color: colour, width: 0.8, opacity: 0.8 },
      data: [{ xAxis: place(x, trace.rule) }],
    },
  };
  return trace.points.some((point) => point[2]) ? [main, errorBars(trace, colour, x, y)] : [main];
}

/** @param {string} title @returns {import("echarts").EChartsOption} */
function frame(title) {
  return {
    animation: false,
    backgroundColor: "#fff",
    title: { text: title, left: 0, textStyle: { fontSize: 15, color: "#1a1a1a" } },
    toolbox: { right: 12, feature: { saveAsImage: { title: "Save as SVG", name: "shearsweep" } } },
  };
}

/** @param {string} title @param {Axis} x @param {Axis} y @param {Trace[]} traces @param {string} caption @returns {Figure[]} nothing if there is nothing to draw */
function plot(title, x, y, traces, caption) {
  const drawable = (/** @type {number | null} */ value, /** @type {Axis} */ axis) => value !== null && (!axis.log || value > 0);
  const drawn = traces
    .map((trace) => ({ ...trace, points: trace.points.filter((point) => drawable(point[0], x) && drawable(point[1], y)) }))
    .filter((trace) => trace.points.length > 0);
  if (drawn.length === 0) {
    return [];
  }
  const placed = (/** @type {Axis} */ axis, /** @type {number} */ k) => drawn.flatMap((trace) => trace.points.map((point) => place(axis, Number(point[k]))));
  const [across, up] = [x, y].map((axis, k) => (axis.log ? logTicks(placed(axis, k), k === 1) : { min: axis.min, max: axis.max }));
  const legend = drawn
    .filter((trace, k) => drawn.findIndex((other) => other.name === trace.name) === k)
    .map((trace) => ({ name: trace.name, lineStyle: { width: trace.line ? 1.4 : 0 } }));
  const option = {
    ...frame(title),
    grid: { left: 66, right: 140, top: 38, bottom: 48 },
    legend: { type: "scroll", orient: "vertical", right: 0, top: 38, width: 130, data: legend },
    tooltip: {
      formatter: (/** @type {{seriesName: string, value: Row}} */ { seriesName, value }) =>
        `${seriesName}<br>${x.name} = ${format(value[2], 5)}<br>${y.name} = ${format(value[3], 5)}${value[4] ? " ± " + format(value[4], 2) : ""}`,
    },
    xAxis: axisOption(x, across, false),
    yAxis: axisOption(y, up, true),
    series: [...drawn.flatMap((trace) => seriesOptions(trace, x, y)), ownTicks(across, up)],
  };
  const data = drawn.filter((trace) => trace.style !== undefined).flatMap((trace) => trace.points);
  const trivial = new Set(data.map((point) => point[0])).size < 2 || data.every((point) => Math.abs(Number(point[1]) - (y.rest ?? 0)) < (y.noise ?? 0));
  return [{ caption, trivial, option: () => /** @type {import("echarts").EChartsOption} */ (/** @type {unknown} */ (option)) }];
}

/** @param {Picture} picture @param {string} caption @returns {Figure} */
function drawPacking(picture, caption) {
  const range = (/** @type {number} */ k) => [Math.min(...picture.disks.map((disk) => disk[k])) - 1, Math.max(...picture.disks.map((disk) => disk[k])) + 1];
  const [[left, right], [bottom, top]] = [range(0), range(1)];
  return {
    caption,
    option: (width, height) => {
      const scale = Math.min(width / (right - left), (height - 30) / (top - bottom));
      const [across, up] = [scale * (right - left), scale * (top - bottom)];
      return {
        ...frame("Packing and force chains"),
        tooltip: {},
        grid: { left: (width - across) / 2, top: 30, width: across, height: up },
        xAxis: { show: false, min: left, max: right },
        yAxis: { show: false, min: bottom, max: top },
        series: [
          {
            type: "scatter",
            data: picture.disks,
            symbolSize: (/** @type {number[]} */ disk) => scale * disk[2],
            itemStyle: { color: "#d9e8f3", borderColor: "#8fb4cf", borderWidth: 0.5, opacity: 1 },
            silent: true,
          },
          {
            type: "lines",
            z: 3,
            coordinateSystem: "cartesian2d",
            progressive: 0,
            data: picture.contacts.map(([x1, y1, x2, y2, force]) => ({
              name: "normal force over its mean",
              coords: [[x1, y1], [x2, y2]],
              value: force,
              lineStyle: { width: Math.min(0.09 * scale, 4) * Math.min(force, 5) },
            })),
            lineStyle: { color: "#d55e00", opacity: 1 },
          },
        ],
      };
    },
  };
}
