"use strict";
/* global plot, drawPacking, format */
/* exported summaryFigures, familyFigures, rotationFigures, ratioFigures */
// Which charts there are, and what each one shows.

const AMPLITUDE = { name: "γ₀", log: true };
const SCALED_STRAIN = { name: "x = kₜγ₀/(μP₀)", log: true };
const MODULI = [
  { title: "Storage modulus", name: "G′", column: 1, other: 1 },
  { title: "Loss modulus", name: "G″", column: 3, other: 2 },
];

/** @param {Row[]} rows @param {number[]} columns @returns {Row[]} */
function pick(rows, ...columns) {
  return rows.map((row) => columns.map((column) => row[column]));
}

/** @param {Series} series */
function muName(series) {
  return "μ = " + format(series.mu);
}

/** @param {Row} row of a series' moduli */
function isTransient(row) {
  const [, storage, , loss, , lastStorage, lastLoss] = row.map(Number);
  return Math.hypot(lastStorage - storage, lastLoss - loss) > 0.01 * Math.hypot(storage, loss);
}

/** @param {Family} family @param {boolean} log @returns {Figure[]} */
function moduliFigures(family, log) {
  const theory = family.series.some((series) => series.theory);
  const largest = Math.max(...family.series.flatMap((series) => series.moduli.map((row) => Math.abs(Number(row[1])))));
  const caption =
    (theory ? "Marks are runs, lines the three-body theory, and upright lines its γc." : "Marks are runs; lines guide the eye.") +
    (family.limits ? " Filled marks are long-time limits, with their errors; an open one is the last cycle, where that is over 1% of |G*| away." : "") +
    (family.seeds > 1 ? ` Means over up to ${family.seeds} seeds, whose standard error is in the bars.` : "") +
    (log && family.series.some((series) => series.moduli.some((row) => Number(row[1]) <= 0)) ? " Where G′ is not positive, only the linear axis shows it." : "");
  return MODULI.flatMap(({ title, name, column, other }) => {
    /** @type {Trace[]} */
    const traces = family.series.flatMap((series, style) => [
      { name: muName(series), style, marks: "filled", line: theory ? undefined : "solid", points: pick(series.moduli, 0, column, column + 1) },
      { name: muName(series), style, marks: "open", points: pick(series.moduli.filter(isTransient), 0, 4 + other) },
      { name: muName(series), style, line: "solid", rule: series.critical, points: pick(series.theory ?? [], 0, other) },
    ]);
    return plot(title, AMPLITUDE, { name, log, noise: 1e-4 * largest }, traces, caption);
  });
}

/** @param {Curve[]} curves @returns {Figure[]} */
function summaryFigures(curves) {
  return MODULI.flatMap(({ title, name, column }) => {
    /** @type {Trace[]} */
    const traces = curves.map(({ mark, moduli }, style) => ({ name: mark, style, marks: "filled", line: "solid", points: pick(moduli, 0, column, column + 1) }));
    return plot(title, AMPLITUDE, { name }, traces, "The letters are those of the table.");
  });
}

/** @param {Family} family @returns {Figure[]} */
function collapseFigures({ series: all, scaling, limits }) {
  if (!scaling) {
    return [];
  }
  /** @type {(column: number) => Trace[]} */
  const marks = (column) =>
    all.flatMap((series, style) => [
      { name: muName(series), style, marks: "filled", points: pick(series.collapse.filter((row) => row[3]), 0, column, column + 3) },
      { name: muName(series), style, marks: "open", points: pick(series.collapse.filter((row) => !row[3]), 0, column, column + 3) },
    ]);
  /** @type {(name: string, ratio: number | null, line: Trace["line"], column: number) => Trace} */
  const curve = (name, ratio, line, column) => ({ name: `${name} ${format(ratio)}`, line, points: ratio === null ? [] : pick(scaling.curves, 0, column) });
  const lines = [
    curve("fit R =", scaling.fitted[0], "solid", 1),
    curve("linear R =", scaling.predicted[0], "dashed", 2),
    curve("paper R =", scaling.asInPaper ? 1.5 : null, "dotted", 3),
  ];
  const ratios = scaling.inWords && `${limits ? "At long times, " : ""}${scaling.inWords.replaceAll(" +- ", " ± ")}. `;
  return [
    ...plot("Collapse of G′", SCALED_STRAIN, { name: "G′/G′max", min: 0, max: 1.2 }, [...marks(1), ...lines], `${ratios}Open marks have γ₀ > P₀/10kₙ, and are not fitted.`),
    ...plot(
      "Collapse of G″",
      SCALED_STRAIN,
      { name: "G″/G″max", min: 0, max: 1.2 },
      [...marks(2), { name: "theory", line: "solid", points: pick(scaling.curves, 0, 4) }],
      scaling.spreadAndPressure[0] === null ? "" : `The spread between the curves of different μ is ${format(scaling.spreadAndPressure[0], 2)}.`,
    ),
  ];
}

/** @param {Series} series @param {(sample: Sample) => Row[]} points @param {Trace["marks"]} [marks] @returns {Trace[]} */
function sampleTraces(series, points, marks) {
  return series.samples.map((sample, style) => ({ name: "γ₀ = " + format(sample.gamma0), style, marks, line: "solid", points: points(sample) }));
}

/** @param {Series} series @returns {Figure[]} */
function loopFigure(series) {
  const traces = sampleTraces(series, ({ loop }) => [...loop, ...loop.slice(0, 1)]);
  return plot("Loops at " + muName(series), { name: "γ/γ₀", min: -1, max: 1 }, { name: "σ/γ₀" }, traces, "The last cycle of the first seed, less its mean stress. A loop encloses πG″.");
}

/** @param {Series} series @returns {Figure[]} */
function convergenceFigure(series) {
  /** @type {(sample: Sample) => Row[]} */
  const drift = ({ cycles }) => {
    const [, storage, loss] = (cycles.at(-1) ?? []).map(Number);
    return cycles.map((row) => [row[0], Math.hypot(Number(row[1]), Number(row[2])) / Math.hypot(storage, loss) || null]);
  };
  return plot("Convergence at " + muName(series), { name: "cycle", min: 0 }, { name: "|G*| / last |G*|", rest: 1, noise: 1e-3 }, sampleTraces(series, drift, "filled"), "The first seed, cycle by cycle.");
}

/** @param {Family} family @returns {Figure[]} */
function harmonicFigures(family) {
  const measures = [
    { title: "Third harmonic", y: { name: "I₃/I₁", log: true, noise: 1e-3 }, caption: "|G*₃|/|G*₁|, for each run." },
    { title: "Stiffening ratio", y: { name: "S", noise: 0.01 }, caption: "Positive where the loop stiffens with strain." },
    { title: "Thickening ratio", y: { name: "T", noise: 0.01 }, caption: "Positive where the loop thickens with rate." },
  ];
  // Where there is next to no stress or loss, S and T are ratios of two small numbers.
  const inRange = (/** @type {Row} */ point) => Math.abs(Number(point[1])) <= 3;
  return measures.flatMap(({ title, y, caption }, k) =>
    [AMPLITUDE, SCALED_STRAIN].flatMap((x, column) => {
      /** @type {Trace[]} */
      const traces = family.series.map((series, style) => ({ name: muName(series), style, marks: "filled", points: pick(series.harmonics, column, 2 + k).filter(inRange) }));
      const beyond = family.series.some((series) => !pick(series.harmonics, column, 2 + k).every(inRange));
      return plot(`${title} against ${column ? "x" : "γ₀"}`, x, y, traces, caption + (beyond ? " Values beyond ±3 are in the laos table only." : ""));
    }),
  );
}

/** @param {Family} family @returns {Figure[]} */
function soilFigures({ series: all, sands }) {
  if (!sands || all.every((series) => series.soil.length === 0)) {
    return [];
  }
  const [pascals] = sands.pascals;
  const caption =
    "Marks are runs, and G is the secant modulus of the last cycle. Lines are measured on sands" +
    (pascals === null ? "." : `, the first two at ${format(pascals / 1000)} kPa.`) +
    " Smooth grains at constant volume are no sand: they lack shape, rolling resistance and drainage.";
  const measures = [
    { title: "Modulus reduction", y: { name: "G/Gmax", min: 0 } },
    { title: "Damping ratio", y: { name: "D", min: 0 } },
  ];
  return measures.flatMap(({ title, y }, k) => {
    /** @type {Trace[]} */
    const runs = all.map((series, style) => ({ name: muName(series), style, marks: "filled", points: pick(series.soil, 0, 1 + k) }));
    /** @type {Trace[]} */
    const lines = [
      { name: "Darendeli", line: "solid", points: pick(sands.darendeli, 0, 1 + k) },
      { name: "Menq", line: "dashed", points: pick(sands.menq, 0, 1 + k) },
      { name: "Seed, Idriss", line: "dotted", points: pick(sands.seedAndIdriss, 0, 1 + k) },
    ];
    return plot(title, AMPLITUDE, y, [...runs, ...lines], caption);
  });
}

/** @param {Picture} picture */
function pictureCaption({ whole, size, cut }) {
  const shown = cut ? `${whole ? "A cut" : "A corner of a cut"} through the ${size} spheres` : `${whole ? "All" : "A corner of the"} ${size} disks`;
  return `${shown} at γ = 0. A line's width is its normal force.`;
}

/** @param {Family} family @param {boolean} log @param {Series[]} withLoops @returns {Figure[]} */
function familyFigures(family, log, withLoops) {
  const picture = family.picture;
  return [
    ...moduliFigures(family, log),
    ...soilFigures(family),
    ...collapseFigures(family),
    ...withLoops.flatMap(loopFigure),
    ...withLoops.slice(0, 1).flatMap(convergenceFigure),
    ...(picture ? [drawPacking(picture, pictureCaption(picture))] : []),
    ...harmonicFigures(family),
  ];
}

/** @param {Family} fixed @param {Family} rotating @param {boolean} log @returns {Figure[]} */
function rotationFigures(fixed, rotating, log) {
  const mus = [...new Set([...fixed.series, ...rotating.series].map((series) => series.mu))];
  return MODULI.flatMap(({ title, name, column }) => {
    /** @type {(family: Family, marks: Trace["marks"], line: Trace["line"]) => Trace[]} */
    const traces = (family, marks, line) =>
      family.series.map((series) => ({ name: muName(series), style: mus.indexOf(series.mu), marks, line, points: pick(series.moduli, 0, column, column + 1) }));
    return plot(title + " and rotation", AMPLITUDE, { name, log }, [...traces(fixed, "filled", "solid"), ...traces(rotating, "open", "dashed")], "Filled marks are without rotation, open marks with it.");
  });
}

/** @param {Family[]} families @returns {Figure[]} nothing unless the pressure varies */
function ratioFigures(families) {
  const scalings = families.flatMap((family) => family.scaling ?? []).filter((scaling) => scaling.predicted[0] !== null && scaling.spreadAndPressure[1]);
  const pressures = scalings.map((scaling) => Number(scaling.spreadAndPressure[1]));
  if (scalings.length < 4 || Math.max(...pressures) < 2 * Math.min(...pressures)) {
    return [];
  }
  /** @type {Trace[]} */
  const traces = [
    { name: "fitted", style: 0, marks: "filled", points: scalings.map((scaling, k) => [pressures[k], ...scaling.fitted]) },
    { name: "linear", style: 1, marks: "open", points: scalings.map((scaling, k) => [pressures[k], ...scaling.predicted]) },
  ];
  return plot("The ratio R against pressure", { name: "P₀", log: true }, { name: "R", log: true }, traces, "One pair of marks for each family of packings.");
}
