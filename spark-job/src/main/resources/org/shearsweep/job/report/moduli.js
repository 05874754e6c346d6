"use strict";
/* global format, plot, pointsOf, placeOf, stressAxis, sweptAxis */
/* exported MODULI, moduliFigures, collapseFigures, scaled */
// The charts of G′ and G″, and of their collapse.

const MODULI = /** @type {const} */ ([
  { title: "Storage modulus", name: "G′", field: "storage", last: "lastStorage", column: 1 },
  { title: "Loss modulus", name: "G″", field: "loss", last: "lastLoss", column: 2 },
]);

/** @param {Estimate} estimate @param {number} factor */
function scaled({ value, error }, factor) {
  return { y: factor * (value ?? NaN), error: error && factor * error };
}

/** @param {Curve[]} curves @param {boolean} detailed */
function moduliCaption(curves, detailed) {
  const { family } = curves[0];
  const seeds = Math.max(...curves.map((curve) => curve.family.seeds));
  const sequences = curves.some((curve) => curve.family.sequence);
  return (
    (detailed && curves.some(({ series }) => series.theory) ? "Marks are runs, lines the three-body theory, and upright lines its γc." : "Marks are runs; lines guide the eye.") +
    (curves.some((curve) => curve.family.limits) && family.longTimes ? ` Filled marks ${sequences ? "of single stages " : ""}are long-time limits, with their errors.` : "") +
    (sequences ? " Along a range of stages, each mark is the last cycle of one; on the way down, marks are open and lines dashed." : "") +
    (detailed && curves.some(({ series }) => series.moduli.some((point) => point.lastStorage)) ? " An open one is the last cycle, where that is over 1% of |G*| away." : "") +
    (seeds > 1 ? ` Means over up to ${seeds} seeds, whose standard error is in the bars.` : "")
  );
}

/** Curves of one family also get their last cycles and their theory. @param {Curve[]} curves @param {boolean} log @returns {Figure[]} */
function moduliFigures(curves, log) {
  const { family } = curves[0];
  const detailed = curves.every((curve) => curve.family === family);
  return MODULI.flatMap(({ title, name, field, last, column }) => {
    const y = stressAxis(family, name);
    const largest = y.factor * Math.max(...curves.flatMap(({ series }) => series.moduli.map((point) => Math.abs(point.storage.value ?? 0))));
    const traces = curves.flatMap(({ name, style, line: given, series, family: { sequence } }) => {
      const line = sequence === "down" ? "dashed" : given;
      const means = pointsOf(series.moduli, (point) => ({
        x: placeOf(family, point.at),
        ...scaled(point[field], y.factor),
        open: line === "dashed",
        label: field === "loss" && point.at === series.peakAt ? "peak" : undefined,
        note: point.unsound && "packings: " + point.unsound,
      }));
      const lastCycles = pointsOf(series.moduli, (point) => ({ x: placeOf(family, point.at), y: y.factor * (point[last] ?? NaN), open: true, note: "the last cycle", warnings: [] }));
      const theory = pointsOf(series.theory ?? [], (row) => ({ x: row[0], y: row[column], note: "theory" }));
      /** @type {Trace[]} */
      const details = [
        { name, style, marks: true, points: lastCycles },
        { name, style, line: "solid", rule: series.critical ? { at: series.critical } : undefined, points: theory },
      ];
      return [{ name, style, marks: true, line: detailed && series.theory ? undefined : (line ?? "solid"), points: means }, ...(detailed ? details : [])];
    });
    return plot({ title, x: sweptAxis(curves), y: { ...y, log, min: 0, decades: 8, noise: 1e-4 * largest }, traces, caption: moduliCaption(curves, detailed) });
  });
}

/** @param {Curve[]} curves of one family @returns {Figure[]} */
function collapseFigures(curves) {
  const { scaling, limits, longTimes } = curves[0].family;
  if (!scaling || !longTimes) {
    return [];
  }
  /** @type {(field: "storage" | "loss") => Trace[]} */
  const runs = (field) =>
    curves.map(({ name, style, series }) => ({
      name,
      style,
      marks: true,
      points: pointsOf(series.collapse, (run) => ({ x: run.x, ...scaled(run[field], 1), open: !run.fitted, note: run.fitted ? undefined : "not fitted" })),
    }));
  /** @type {(name: string, line: Trace["line"], column: number) => Trace} */
  const theory = (name, line, column) => ({ name, line, points: pointsOf(scaling.curves, (row) => ({ x: row[0], y: row[column] })) });
  const lines = [
    theory("fit R = " + format(scaling.fitted.value), "solid", 1),
    theory("linear R = " + format(scaling.predicted.value), "dashed", 2),
    ...(scaling.asInPaper ? [theory("paper R = 1.5", "dotted", 3)] : []),
  ];
  const x = { name: "x = kₜγ₀/(μP₀)", log: true };
  const ratios = scaling.inWords && `${limits ? "At long times, " : ""}${scaling.inWords.replaceAll(" +- ", " ± ")}. `;
  return [
    ...plot({
      title: "Collapse of G′",
      x,
      y: { name: "G′/G′max", min: 0, max: 1 },
      traces: [...runs("storage"), ...lines],
      caption: `${ratios}Open marks have γ₀ above a tenth of P₀/kₙ, where contacts open, and are not fitted.`,
    }),
    ...plot({
      title: "Collapse of G″",
      x,
      y: { name: "G″/G″max", min: 0, max: 1 },
      traces: [...runs("loss"), theory("theory", "solid", 4)],
      caption: scaling.spread === null ? "" : `The spread between the curves of different μ is ${format(scaling.spread, 2)}.`,
    }),
  ];
}
