"use strict";
/* global WARNED */
/* exported legendOf */
// The legend below a plot. It is part of the SVG, so that a saved chart has it too.

const LEGEND = { fontSize: 12, keyWidth: 25, lineHeight: 14, gap: 10, padding: 5 };

/** @param {string} text */
function textWidth(text) {
  return echarts.format.getTextRect(text, `${LEGEND.fontSize}px sans-serif`).width;
}

/** A name, broken at spaces into lines that fit the width. @param {string} name @param {number} width */
function wrap(name, width) {
  const [first, ...words] = name.split(" ");
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (textWidth(longer) <= width) {
      lines[lines.length - 1] = longer;
    } else {
      lines.push(word);
    }
  }
  return lines;
}

/** ECharts fills one row after another with the entries, but does not tell how high they come to be. @param {string[][]} entries @param {number} width */
function heightOfRows(entries, width) {
  /** @type {number[]} */
  const linesInRow = [];
  let used = Infinity;
  for (const lines of entries) {
    const entry = LEGEND.keyWidth + LEGEND.padding + Math.max(...lines.map(textWidth));
    if (used + entry > width) {
      linesInRow.push(0);
      used = 0;
    }
    linesInRow.push(Math.max(linesInRow.pop() ?? 0, lines.length));
    used += entry + LEGEND.gap;
  }
  return linesInRow.reduce((height, lines) => height + lines * LEGEND.lineHeight + LEGEND.gap + 2, LEGEND.gap);
}

/** @param {Trace[]} traces @param {Band | undefined} band @param {View} view @returns {{option: object, height: number}} */
function legendOf(traces, band, { width, theme, hidden, saving }) {
  const distinct = traces.filter((trace, k) => traces.findIndex((other) => other.name === trace.name) === k);
  const hasSeveralColours = (/** @type {Trace} */ trace) => traces.some((other) => other.name === trace.name && other.style !== trace.style);
  const entries = [
    ...distinct.map((trace) => ({ name: trace.name, lineStyle: { width: trace.line ? 1.4 : 0, color: hasSeveralColours(trace) ? theme.text : "inherit" } })),
    ...(band ? [{ name: band.name, icon: "rect" }] : []),
    ...(traces.some((trace) => trace.points.some((point) => point.warnings?.length)) ? [{ name: WARNED, itemStyle: { borderWidth: 1.2 } }] : []),
  ];
  const listed = entries.filter(({ name }) => !(saving && hidden.has(name)));
  const room = width - 3 * LEGEND.padding;
  const lines = (/** @type {string} */ name) => wrap(name, room - LEGEND.keyWidth - LEGEND.padding);
  return {
    height: heightOfRows(listed.map(({ name }) => lines(name)), room),
    option: {
      left: 0,
      padding: LEGEND.padding,
      itemWidth: LEGEND.keyWidth,
      itemGap: LEGEND.gap,
      textStyle: { color: theme.text, fontSize: LEGEND.fontSize, lineHeight: LEGEND.lineHeight },
      inactiveColor: "#888888",
      lineStyle: { inactiveColor: "#888888", inactiveWidth: 1 },
      formatter: (/** @type {string} */ name) => lines(name).join("\n"),
      data: listed,
      selected: Object.fromEntries(entries.map(({ name }) => [name, !hidden.has(name)])),
    },
  };
}
