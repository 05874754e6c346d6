"use strict";
/* global chooser, element, format, gallery, keysInWords, paragraphs, plot, pointsOf, replaceCharts, summaryTable, symbolOf, withWholeNumbers */
/* exported pathFigures, pathSection */
// Tests without moduli. Their charts come ready from the program, since the terminal draws them too.

/** @param {ChartAxis} axis @returns {Axis} */
function chartAxis({ name, unit, log }) {
  return { name: symbolOf(name), unit: unit?.replace("k_n", "kₙ"), log: log || undefined, showsZero: name === "inertial number", plain: unit === "%" };
}

/** A line and its marks, under one name. @param {ChartTrace} trace @returns {Trace[]} */
function chartTraces({ mark, keys, line, dots, counterpart }) {
  const name = `${mark}: ${keysInWords(Object.entries(keys)) || "every test"}`;
  const style = "abcdefgh12345678".indexOf(mark) % 8;
  const marks = pointsOf(dots, ({ x, y, open, label, note }) => ({
    x: x.value,
    y: y.value,
    error: y.error,
    xError: x.error,
    xInWords: x.error ? `${format(x.value, 5)} ± ${format(x.error, 2)}` : undefined,
    open,
    label,
    note,
  }));
  // The legend takes its key from the first, so the marks come before the line.
  return [
    { name, style, counterpart, marks: true, points: marks },
    { name, style, counterpart, line: "solid", points: pointsOf(line, ([x, y]) => ({ x, y })) },
  ];
}

/** @param {PathSet} set @returns {Figure[]} */
function pathFigures({ charts }) {
  return charts.flatMap(({ x, y, traces, ...chart }) => plot({ ...chart, x: chartAxis(x), y: chartAxis(y), traces: traces.flatMap(chartTraces), alwaysShown: true }));
}

/** @param {PathFamily} family @param {number} index @param {boolean} leads whether the summary has the charts of its first set */
function pathSection({ label, parameters, sets }, index, leads) {
  const shown = element("div", {});
  const draw = (/** @type {number} */ k) => {
    const set = sets[k];
    const repeatsSummary = leads && k === 0;
    const more = repeatsSummary ? [element("p", {}, "The summary has the charts of these tests.")] : [...paragraphs(set.notes), ...gallery(pathFigures(set), label)];
    replaceCharts(shown, [summaryTable(label, set.table), ...more]);
  };
  draw(0);
  const names = sets.map(({ keys }, k) => [`${k + 1} of ${sets.length}`, keysInWords(Object.entries(keys))].filter(Boolean).join(": "));
  const choice = sets.length > 1 ? [chooser("Tests", names, 0, draw)] : [];
  return element("section", { id: "paths-" + index }, element("h2", {}, label), element("p", {}, ...withWholeNumbers(parameters)), ...choice, shown);
}
