"use strict";
/* global MODULI, STRESS_KEYS, keyAxis, keysInWords, placeInWords, plot, pointsOf, scaled, stressAxis, symbolOf, unitOf */
/* exported comparisons, trendFigures, ratioFigures */
// Comparisons between families: curves that differ in one key alone.

/** Every set of curves that differ in one key other than μ, the largest first. @param {Curve[]} all @returns {Comparison[]} */
function comparisons(all) {
  const keys = [...new Set(all.flatMap(({ series }) => Object.keys(series.keys)))].filter((key) => key !== "mu");
  const sets = keys.flatMap((key) => {
    /** @type {Map<string, Comparison>} */
    const byOthers = new Map();
    for (const curve of all.filter(({ series }) => key in series.keys)) {
      const { kind, axis, unit, triaxial } = curve.family;
      // A second shaking is compared with the first, which lacks the keys of earlier stages.
      const isFree = (/** @type {string} */ other) => other === key || (key === "stage" && kind === "resistance" && /^stage\d+\./.test(other));
      const held = keysInWords(Object.entries(curve.series.keys).filter(([other]) => !isFree(other)));
      const id = [kind, axis, unit, triaxial, held].join();
      const set = byOthers.get(id) ?? { key, label: symbolOf(key) + (held && ", at " + held), curves: [] };
      set.curves.push(curve);
      byOthers.set(id, set);
    }
    return [...byOthers.values()];
  });
  return sets.filter(({ curves }) => curves.length > 1).sort((a, b) => b.curves.length - a.curves.length);
}

/** The start of each curve against the key in which they differ, if that is a number. @param {Comparison} comparison @returns {Figure[]} */
function trendFigures({ key, label, curves }) {
  const { family } = curves[0];
  // A pressure in pascals is written as "100 kPa".
  const valueOf = (/** @type {Curve} */ { series }) => Number(series.keys[key].replace(/ kPa$/, ""));
  const sorted = [...curves].sort((a, b) => valueOf(a) - valueOf(b));
  const x = keyAxis(key, curves.map(valueOf), !STRESS_KEYS.includes(key.replace(/^stage\d+\./, "")) ? undefined : family.unit === "Pa" ? "kPa" : unitOf(family));
  /** @type {(y: Axis, caption: string, read: (curve: Curve) => Omit<LoosePoint, "x">) => Figure[]} */
  const trend = (y, caption, read) => {
    const points = pointsOf(sorted, (curve) => ({ x: valueOf(curve), ...read(curve) }));
    return plot({ title: `${y.name} against ${label}`, x, y, traces: [{ name: y.name, style: 0, marks: true, line: "solid", points }], caption });
  };
  if (family.kind !== "moduli") {
    const y = stressAxis(family, "Gmax");
    return trend({ ...y, min: 0, log: false }, "The shear modulus at rest.", ({ series }) => ({ y: y.factor * (series.gMax ?? NaN) }));
  }
  return MODULI.flatMap(({ name, field }) => {
    const y = stressAxis(family, name);
    const noise = 1e-3 * y.factor * Math.max(...curves.map(({ series }) => series.moduli[0].storage.value ?? 0));
    return trend({ ...y, min: 0, log: false, noise }, `Each curve at its smallest ${symbolOf(family.axis)}.`, ({ series: { moduli: [first] } }) => ({
      ...scaled(first[field], y.factor),
      note: placeInWords(family, first.at) + (first.unsound ? "; packings: " + first.unsound : ""),
      warnings: first.warnings,
    }));
  });
}

/** @param {Family[]} families @returns {Figure[]} nothing unless the pressure varies */
function ratioFigures(families) {
  const fits = families.flatMap(({ label, longTimes, scaling }) => (longTimes && scaling?.predicted.value && scaling.pressure ? [{ label, scaling, pressure: scaling.pressure }] : []));
  const pressures = fits.map((fit) => fit.pressure);
  if (fits.length < 4 || Math.max(...pressures) < 2 * Math.min(...pressures) || families.some(({ unit }) => unit !== families[0].unit)) {
    return [];
  }
  const x = { ...stressAxis(families[0], "P₀"), log: true };
  const points = (/** @type {"fitted" | "predicted"} */ field) => pointsOf(fits, (fit) => ({ x: x.factor * fit.pressure, ...scaled(fit.scaling[field], 1), note: fit.label }));
  const traces = [
    { name: "fitted", style: 0, marks: true, points: points("fitted") },
    { name: "by linear response", style: 1, marks: true, points: points("predicted") },
  ];
  return plot({ title: "The ratio R against pressure", x, y: { name: "R", log: true }, traces, caption: "One pair of marks for each family of packings." });
}
