"use strict";
/* global cautionOf, placeInWords, placeOf, plot, pointsOf, stressAxis, sweptAxis */
/* exported loopFigure, cycleFigures, motionFigures, harmonicFigures */
// The charts of what happens within runs: their loops, their cycles, the grains' motion and the harmonics.

/** The columns of a sample's cycles. */
const CYCLE = { number: 0, storage: 1, loss: 2, compaction: 3, ru: 4, amplitude: 5 };

/** @param {Curve} curve @param {(sample: Sample) => Point[]} points @param {boolean} marks @returns {Trace[]} */
function sampleTraces({ family, series }, points, marks) {
  return series.samples.map((sample, style) => ({ name: placeInWords(family, sample.at), style, marks, line: "solid", points: points(sample) }));
}

/** @param {string} what @param {Curve} curve */
function titleAt(what, { family, name }) {
  return family.axis === "mu" || (family.kind !== "moduli" && family.series.length === 1) ? what : `${what} at ${name}`;
}

/** Under a stress amplitude the strain grows by decades, and the loops are not scaled by it. @param {Curve} curve @returns {Figure[]} */
function stressLoopFigure(curve) {
  const { triaxial, unit } = curve.family;
  const name = triaxial ? "q/2" : "σ";
  const y = unit === "Pa" ? { name, unit: "kPa", factor: 1e-3 } : stressAxis(curve.family, name);
  const points = (/** @type {Sample} */ { loop, amplitude }) => pointsOf(loop, ([x, stress]) => ({ x: 100 * amplitude * (x ?? NaN), y: y.factor * amplitude * (stress ?? NaN) }));
  const caption = "The last cycle of the first seed, as far as it went: a run that fails ends within its cycle." + (triaxial ? " It is the loop of the plane at 45°." : "");
  return plot({ title: titleAt("Loops", curve), x: { name: triaxial ? "axial less lateral strain" : "shear strain", unit: "%", plain: true }, y, traces: sampleTraces(curve, points, false), caption });
}

/** @param {Curve} curve @returns {Figure[]} */
function loopFigure(curve) {
  if (curve.family.kind === "resistance") {
    return stressLoopFigure(curve);
  }
  const y = stressAxis(curve.family, "σ/γ₀");
  const points = (/** @type {Sample} */ { loop }) => pointsOf(loop, ([x, stress]) => ({ x, y: y.factor * (stress ?? NaN) }));
  const caption = "The last cycle of the first seed, less its mean stress. A loop encloses πG″; the gap in it is from its last sample to its first.";
  return plot({ title: titleAt("Loops", curve), x: { name: "γ/γ₀", min: -1, max: 1 }, y, traces: sampleTraces(curve, points, false), caption });
}

/** @param {Curve} curve @returns {Figure[]} */
function cycleFigures(curve) {
  const { family } = curve;
  /** @type {(title: string, y: Axis, read: (row: Row, sample: Sample) => number) => Figure[]} */
  const byCycle = (title, y, read) => {
    const points = (/** @type {Sample} */ sample) => pointsOf(sample.cycles, (row) => ({ x: row[CYCLE.number], y: read(row, sample) }));
    const caption = "The first seed, at the end of each cycle" + (family.kind === "resistance" ? ", or where it failed." : ".") + cautionOf([curve]);
    return plot({ title: titleAt(title, curve), x: { name: "cycle", min: 0, whole: true }, y, traces: sampleTraces(curve, points, true), caption });
  };
  const column = (/** @type {number} */ k, factor = 1) => (/** @type {Row} */ row) => factor * (row[k] ?? NaN);
  const size = (/** @type {Row} */ row) => Math.hypot(Number(row[CYCLE.storage]), Number(row[CYCLE.loss]));
  // Not over the last cycle's, which is zero if the packing has come loose.
  const relativeSize = (/** @type {Row} */ row, /** @type {Sample} */ { cycles }) => size(row) / Math.max(...cycles.map(size));
  return [
    ...(family.kind === "resistance" ? byCycle("Strain amplitude", { name: family.triaxial ? "axial less lateral strain" : "strain", unit: "%", log: true, plain: true }, column(CYCLE.amplitude, 100)) : []),
    ...(family.drained ? byCycle("Compaction by cycle", { name: "compaction", unit: "%", plain: true }, column(CYCLE.compaction, 100)) : []),
    ...(family.kind !== "moduli" && !family.drained ? byCycle("Pore pressure ratio", { name: "rᵤ", min: 0 }, column(CYCLE.ru)) : []),
    ...(family.longTimes ? byCycle("Convergence", { name: "|G*| over its largest", rest: 1, noise: 1e-3 }, relativeSize) : []),
  ];
}

/** @param {Motion} point */
function periodInWords({ runs, periods = [] }) {
  const period = "period " + [...new Set(periods)].join(" or ");
  return periods.length === 0 ? "the grains do not return" : periods.length === runs ? period : `${period} in ${periods.length} of ${runs} seeds`;
}

/** The first point after the last at which every seed is reversible. @param {Motion[]} motion */
function endOfReversibility(motion) {
  const last = motion.map(({ runs, periods }) => periods?.length === runs).lastIndexOf(true);
  return last < 0 ? undefined : motion[last + 1];
}

/** @param {Curve[]} curves @returns {Figure[]} */
function motionFigures(curves) {
  const { family } = curves[0];
  /** @type {Trace[]} */
  const traces = curves.map(({ name, style, series }) => {
    const end = family.axis === "gamma0" ? endOfReversibility(series.motion) : undefined;
    const points = pointsOf(series.motion, (point) => ({
      x: placeOf(family, point.at),
      y: point.msd,
      open: (point.periods?.length ?? 0) < point.runs,
      label: point.periods?.some((period) => period > 1) ? "period " + point.periods.at(-1) : undefined,
      note: periodInWords(point),
    }));
    return { name, style, marks: true, line: "solid", points, rule: end && { at: placeOf(family, end.at), label: "irreversible" } };
  });
  const caption =
    "The grains' mean square displacement over the last cycle, with d the largest diameter. At a filled mark they return to their places in every seed, " +
    "after one cycle unless a period is given. At an open one they do not: they flow, or still creep. From an upright line on, no amplitude is reversible in every seed.";
  return plot({ title: "Reversibility", x: sweptAxis(curves), y: { name: "msd", unit: "d²", log: true }, traces, caption });
}

/** @param {Curve[]} curves @returns {Figure[]} */
function harmonicFigures(curves) {
  const { family } = curves[0];
  const measures = /** @type {const} */ ([
    { title: "Third harmonic", field: "third", y: { name: "I₃/I₁", log: true, decades: 8, noise: 1e-3 }, caption: "|G*₃|/|G*₁|, for each run." },
    { title: "Stiffening ratio", field: "stiffening", y: { name: "S", noise: 0.01 }, caption: "Positive where the loop stiffens with strain." },
    { title: "Thickening ratio", field: "thickening", y: { name: "T", noise: 0.01 }, caption: "Positive where the loop thickens with rate." },
  ]);
  /** @type {{name: string, x: Axis, place: (run: Harmonics) => number | undefined}[]} */
  const axes = [
    { name: sweptAxis(curves).name, x: sweptAxis(curves), place: (run) => placeOf(family, run.at) },
    { name: "x", x: { name: "x = kₜγ₀/(μP₀)", log: true }, place: (run) => run.x },
  ];
  return measures.flatMap(({ title, field, y, caption }) =>
    axes.flatMap(({ name: against, x, place }) => {
      // Where there is next to no stress or loss, S and T are ratios of two small numbers.
      const isBeyond = (/** @type {Harmonics} */ run) => Math.abs(run[field] ?? 0) > 3;
      const points = (/** @type {Series} */ series) => pointsOf(series.harmonics.filter((run) => !isBeyond(run)), (run) => ({ x: place(run), y: run[field] }));
      const traces = curves.map(({ name, style, series }) => ({ name, style, marks: true, points: points(series) }));
      const beyond = curves.some(({ series }) => series.harmonics.some(isBeyond)) ? " Values beyond ±3 are in the laos table only." : "";
      return plot({ title: `${title} against ${against}`, x, y, traces, caption: caption + beyond });
    }),
  );
}
