"use strict";
/* global format, formatPlain */
/* exported STRESS_KEYS, symbolOf, unitOf, keysInWords, labelOf, keyAxis, sweptAxis, placeOf, stressAxis, placeInWords */
// The names and units of what the charts plot.

/** Other keys go by their own names. @type {Record<string, string | undefined>} */
const SYMBOLS = { gamma0: "γ₀", omega: "ω", phi: "φ", delta_phi: "φ − φJ", mu: "μ", stress_ratio: "stress ratio", sigma: "σ", sigma_yy: "σyy", "sigma/sigma_yy": "σ/σyy", r_u: "rᵤ" };

/** The keys that are in the unit of stress. */
const STRESS_KEYS = ["pressure", "vertical_stress", "to_pressure", "to_vertical_stress"];

/** An axis is logarithmic if its values span this factor. */
const LOGARITHMIC_SPAN = 8;

/** @param {string} key */
function symbolOf(key) {
  return SYMBOLS[key] ?? key;
}

/** @param {[string, string][]} keys */
function keysInWords(keys) {
  return keys.map(([key, value]) => `${symbolOf(key)} = ${value}`).join(", ");
}

/** What tells a curve from all the others. @param {Series} series */
function labelOf(series) {
  return keysInWords(Object.entries(series.keys)) || series.name.replace(/^mu=/, "μ = ");
}

/** The unit of a family's stresses. @param {Family} family */
function unitOf(family) {
  return family.unit.replace("k_n", "kₙ");
}

/** @param {string} key @param {number[]} values @param {string} [unit] @returns {Axis} */
function keyAxis(key, values, unit) {
  const positive = values.filter((value) => value > 0);
  const spansDecades = Math.max(...positive) >= LOGARITHMIC_SPAN * Math.min(...positive);
  const negative = values.filter((value) => value < 0);
  // The decades above jamming matter more than the points below it.
  const mayDrop = key === "delta_phi" && negative.length <= positive.length;
  return { name: symbolOf(key), unit, log: key === "gamma0" || (spansDecades && (negative.length === 0 || mayDrop)), showsZero: true };
}

/** Engineers give strain in percent. @param {Family} family @param {number} at */
function placeOf(family, at) {
  return family.kind === "soil" ? 100 * at : at;
}

/** @param {Family} family @param {number} at */
function placeInWords(family, at) {
  return family.kind === "soil" ? `strain ${formatPlain(100 * at)}%` : `${symbolOf(family.axis)} = ${format(at, 4)}`;
}

/** The key that these curves are plotted against. @param {Curve[]} curves @returns {Axis} */
function sweptAxis(curves) {
  const { family } = curves[0];
  const values = curves.flatMap(({ series }) => series.moduli.map((point) => point.at));
  return family.kind === "soil" ? { name: "shear strain", unit: "%", log: true, plain: true } : keyAxis(family.axis, values, STRESS_KEYS.includes(family.axis) ? unitOf(family) : undefined);
}

/** An axis of stress, and what to multiply the tables' values by. @param {Family} family @param {string} name @returns {Axis & {factor: number}} */
function stressAxis(family, name) {
  return family.unit === "Pa" ? { name, unit: "MPa", factor: 1e-6 } : { name, unit: unitOf(family), factor: 1 };
}
