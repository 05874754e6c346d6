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

/** @param {Axis} axis @param {number[]} values @param {boolean} upright @returns {object} */
function axisOption(axis, values, upright) {
  const common = {
    name: axis.name,
    nameLocation: "middle",
    nameGap: upright ? 48 : 28,
    nameTextStyle: { fontSize: 14, color: "#1a1a1a" },
    axisLine: { show: true, onZero: false },
    axisTick: { show: true },
    axisLabel: { formatter: (/** @type {number} */ value) => format(value), hideOverlap: true },
    splitLine: { lineStyle: { color: "#e4e4e4" } },
  };
  if (!axis.log) {
    return { ...common, type: "value", scale: true, min: axis.min, max: axis.max };
  }
  const top = Math.ceil(Math.log10(Math.max(...values)) - 1e-6);
  // Rounding noise many decades down would flatten everything else.
  const bottom = Math.min(top - 1, Math.max(Math.floor(Math.log10(Math.min(...values)) + 1e-6), upright ? top - 6 : -Infinity));
  const decades = values.length === 0 ? {} : { min: 10 ** bottom, max: 10 ** top, splitNumber: top - bottom };
  return { ...common, ...decades, type: "log", minorTick: { show: true, splitNumber: 9 }, minorSplitLine: { show: top - bottom <= 2 } };
}

/** @param {Trace} trace @param {string} colour @returns {object} */
function errorBars(trace, colour) {
  return {
    type: "custom",
    name: trace.name,
    silent: true,
    clip: true,
    itemStyle: { color: colour },
    data: trace.points.filter((point) => point[2]),
    renderItem: (/** @type {unknown} */ _, /** @type {import("echarts").CustomSeriesRenderItemAPI} */ api) => {
      const [x, y, error] = [0, 1, 2].map((k) => Number(api.value(k)));
      const [left, top] = api.coord([x, y + error]);
      const bottom = api.coord([x, y > 0 ? Math.max(y - error, y * 1e-9) : y - error])[1];
      const pathData = `M${left - 3} ${top}h6m-3 0V${bottom}m-3 0h6`;
      return { type: "path", shape: { pathData }, style: { stroke: colour, fill: "none" } };
    },
  };
}

/** @param {Trace} trace @returns {object[]} */
function seriesOptions(trace) {
  const colour = trace.style === undefined ? "#1a1a1a" : COLOURS[trace.style % COLOURS.length];
  const mark = MARKS[(trace.style ?? 0) % MARKS.length];
  const main = {
    type: "line",
    name: trace.name,
    data: trace.points,
    // A line without marks keeps unseen ones, for the pointer to find.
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
      data: [{ xAxis: trace.rule }],
      precision: 20,
    },
  };
  return trace.points.some((point) => point[2]) ? [main, errorBars(trace, colour)] : [main];
}

/** @param {string} title @returns {import("echarts").EChartsOption} */
function frame(title) {
  return {
    animation: false,
    backgroundColor: "#fff",
    title: { text: title, left: 0, textStyle: { fontSize: 15, color: "#1a1a1a" } },
    toolbox: { right: 12, feature: { saveAsImage: { type: "svg", title: "Save as SVG", name: "shearsweep" } } },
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
  const values = (/** @type {number} */ k) => drawn.flatMap((trace) => trace.points.map((point) => Number(point[k])));
  const legend = drawn
    .filter((trace, k) => drawn.findIndex((other) => other.name === trace.name) === k)
    .map((trace) => ({ name: trace.name, lineStyle: { width: trace.line ? 1.4 : 0 } }));
  const option = {
    ...frame(title),
    grid: { left: 66, right: 140, top: 38, bottom: 48 },
    legend: { type: "scroll", orient: "vertical", right: 0, top: 38, width: 130, data: legend },
    tooltip: {
      formatter: (/** @type {{seriesName: string, value: Row}} */ { seriesName, value }) =>
        `${seriesName}<br>${x.name} = ${format(value[0], 5)}<br>${y.name} = ${format(value[1], 5)}${value[2] ? " ± " + format(value[2], 2) : ""}`,
    },
    xAxis: axisOption(x, values(0), false),
    yAxis: axisOption(y, values(1), true),
    series: drawn.flatMap(seriesOptions),
  };
  return [{ caption, option: () => /** @type {import("echarts").EChartsOption} */ (/** @type {unknown} */ (option)) }];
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
