"use strict";
/* global format, plot, pointsOf, report, scaled */
/* exported cautionOf, soilFigures, resistanceFigures */
// An engineer's charts: G/Gmax, damping and compaction against strain, and the resistance to liquefaction.

/** @type {Axis} */
const STRAIN = { name: "shear strain", unit: "%", log: true, plain: true };

/** @param {Curve[]} curves @param {(point: SoilPoint) => {y?: number, error?: number}} read @returns {Trace[]} */
function soilTraces(curves, read) {
  return curves.map(({ name, style, series }) => ({
    name,
    style,
    marks: true,
    line: "solid",
    points: pointsOf(series.soil, (point) => ({ x: 100 * point.at, ...read(point) })),
    rule: series.end && { at: 100 * series.end.at, label: series.end.cause },
  }));
}

/** Menq's curve is dashed in the colour of the soil that it is for. The others wait in the legend. @param {Curve[]} curves @param {number} column @param {number} factor @returns {Trace[]} */
function empiricalTraces(curves, column, factor) {
  const points = (/** @type {Row[]} */ rows, /** @type {string} */ note) => pointsOf(rows, (row) => ({ x: 100 * Number(row[0]), y: factor * Number(row[column]), note }));
  const ofEachFamily = curves.filter((curve, k) => curves.findIndex(({ family }) => family === curve.family) === k);
  /** @type {Trace[]} */
  const laws = ofEachFamily.flatMap(({ style, family: { sands } }) => {
    if (!sands?.pascals) {
      return [];
    }
    const pressure = `at ${format(sands.pascals / 1000)} kPa`;
    return [
      { name: `Menq, Cᵤ = ${format(sands.uniformity, 2)}`, style, line: "dashed", points: points(sands.menq, `${pressure}, D50 = ${format(sands.median, 2)} mm`) },
      { name: "Darendeli", style, line: "dotted", hidden: true, points: points(sands.darendeli, pressure) },
    ];
  });
  return [...laws, { name: "Seed and Idriss", line: "dotted", hidden: true, points: points(report.measured.seedAndIdriss, "their mean for sand") }];
}

/** @param {string} name @param {Row[]} rows @param {number} factor @param {boolean} joined @returns {Band} */
function measuredBand(name, rows, factor, joined) {
  return { name, joined, ranges: rows.map((row) => ({ x: 100 * Number(row[0]), low: factor * Number(row[1]), high: factor * Number(row[2]) })) };
}

/** A sentence to append to a caption, or nothing. @param {Curve[]} curves */
function cautionOf(curves) {
  const caution = curves.find(({ family }) => family.caution)?.family.caution;
  return caution ? " " + caution : "";
}

/** @param {Curve[]} all @returns {Figure[]} */
function soilFigures(all) {
  const curves = all.filter(({ series }) => series.soil.length > 0);
  if (curves.length === 0) {
    return [];
  }
  const menq = !curves.some(({ family }) => family.sands?.pascals)
    ? ""
    : curves[0].family.unit === "Pa"
      ? " Dashed lines are Menq's (2003), for each soil's own pressure and grading."
      : " Dashed lines are Menq's (2003), for the same grading, and the pressure that strains quartz as much as these grains.";
  const ends = curves.some(({ series }) => series.end) ? " A curve ends at the last strain that every seed survived." : "";
  return [
    ...plot({
      title: "Modulus reduction",
      x: STRAIN,
      y: { name: "G/Gmax", min: 0, max: 1 },
      traces: [...soilTraces(curves, (point) => scaled(point.reduction, 1)), ...empiricalTraces(curves, 1, 1)],
      band: measuredBand("measured sands, 80 to 120 kPa", report.measured.reduction, 1, true),
      caption:
        `G is the secant modulus of the last cycle.${ends}${cautionOf(curves)}${menq} The band runs from the 10th to the 90th percentile of tests on clean, uniform sands, ` +
        "compiled by Oztoprak and Bolton (2013) and released by Charles, Oztoprak and Gourvenec (doi:10.5258/SOTON/D2101).",
      alwaysShown: true,
    }),
    ...plot({
      title: "Damping ratio",
      x: STRAIN,
      y: { name: "damping", unit: "%", min: 0 },
      traces: [...soilTraces(curves, (point) => scaled(point.damping, 100)), ...empiricalTraces(curves, 2, 100)],
      band: measuredBand("measured sands, near 100 kPa", report.measured.damping, 100, false),
      caption: `Of the last cycle.${menq} The bars span the band of Seed and others (1986), with Darendeli's and Menq's curves.`,
      alwaysShown: true,
    }),
    ...plot({
      title: "Compaction",
      x: STRAIN,
      y: { name: "compaction", unit: "%", min: 0, plain: true },
      traces: soilTraces(curves.filter(({ family }) => family.drained), (point) => ({ y: 100 * (point.compaction ?? NaN) })),
      caption: "The volume lost since rest, after the last cycle. Below zero, the soil has dilated.",
    }),
    ...plot({
      title: "Pressure at constant volume",
      x: STRAIN,
      y: { name: "pressure over that at rest", min: 0 },
      traces: soilTraces(curves.filter(({ family }) => !family.drained), (point) => ({ y: point.pressureRatio })),
      caption: "After the last cycle. Where it is far from 1, G/Gmax mixes softening with the change of pressure." + cautionOf(curves),
    }),
  ];
}

/** The laboratory's curves of resistance and what must be said of them, if any of ours is like them. @param {Curve[]} curves */
function measuredResistance(curves) {
  if (!curves.some(({ series }) => series.measured?.similar)) {
    return { references: [], caption: "" };
  }
  const { references, caption } = report.measured.resistance;
  const differences = [...new Set(curves.flatMap(({ series }) => series.measured?.differences ?? []))];
  return { references, caption: ` ${caption}${differences.length > 0 ? ` Unlike theirs, our tests include ${differences.join(" and ")}.` : ""}` };
}

/** @param {Curve[]} curves @returns {Figure[]} */
function resistanceFigures(curves) {
  const liquefies = curves.every(({ series }) => series.liquefies);
  const { triaxial } = curves[0].family;
  const measured = measuredResistance(curves);
  const stageOf = (/** @type {Series} */ { keys }) => Number(keys.stage ?? 1);
  const isLater = (/** @type {Series} */ series) => curves.some((other) => stageOf(other.series) < stageOf(series));
  /** @type {(point: Failure) => LoosePoint} */
  const read = ({ at, cycles, cyclesInWords, outcome, allFailed }) => ({ x: cycles, y: at, xInWords: cyclesInWords.replace(" +- ", " ± "), open: !allFailed, note: outcome });
  /** @type {Trace[]} */
  const traces = curves.flatMap(({ name, style, series }) => [
    { name, style, counterpart: series.measured?.counterpart, marks: true, line: isLater(series) ? "dashed" : "solid", points: pointsOf(series.failures.filter(({ allFailed }) => allFailed), read) },
    { name, style, counterpart: series.measured?.counterpart, marks: true, points: pointsOf(series.failures.filter(({ allFailed }) => !allFailed), read) },
  ]);
  return plot({
    title: liquefies || (triaxial && curves.every(({ family }) => !family.drained)) ? "Liquefaction resistance" : "Cyclic strength",
    x: { name: liquefies ? "cycles to liquefaction" : "cycles to failure", log: true },
    y: { name: triaxial ? "stress ratio q/(2p)" : "stress ratio", min: 0 },
    traces,
    references: measured.references,
    caption:
      (triaxial
        ? "Cyclic triaxial tests: the ratio is the amplitude of q over twice the pressure at rest. A run fails when its axial strain reaches failure_strain; undrained, rᵤ may reach 0.95 far sooner.  "
        : "Cyclic simple shear. A run fails when it liquefies, at rᵤ = 0.95, or when its strain reaches failure_strain; each mark says which. ") +
      "An open mark is a lower bound: a seed had not failed when its cycles ran out." +
      (curves.some(({ series }) => isLater(series) && series.failures.filter(({ allFailed }) => allFailed).length > 1) ? " Dashed lines are of later stages." : "") +
      cautionOf(curves) +
      measured.caption,
    alwaysShown: true,
  });
}
