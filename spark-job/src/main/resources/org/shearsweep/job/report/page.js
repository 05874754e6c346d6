"use strict";
/* global chooser, collapseFigures, comparisons, cycleFigures, element, format, gallery, harmonicFigures, labelOf, loopFigure, moduliFigures */
/* global folded, motionFigures, packingFigure, pathFigures, pathSection, ratioFigures, replaceCharts, resistanceFigures, soilFigures, tableElement, trendFigures */
// Lays out the page.

/** More families than this are shown one at a time. */
const MOST_AT_ONCE = 6;

/** As many as there are colours. */
const MOST_CURVES = 8;

const TERMS = [
  ["x", "The scaled strain kₜγ₀/(μP₀), where kₜ is the contacts' tangential stiffness and P₀ the pressure. Contacts begin to slip near x = 1, so curves of different μ should collapse against it."],
  [
    "R",
    "The first plateau of G′, where contacts stick, over the second, where they slip, less 1. Quote R by linear response: it comes from the packing at rest, and so does not depend on " +
      "the amplitudes that were run. The fitted R is that of the three-body curve nearest the collapse, and grows with the range of x; use it only to compare with the paper's fit.",
  ],
  ["The spread", "How far the scaled curves of different μ lie apart: the root mean square of their standard deviation at equal x. It is 0 for a perfect collapse."],
];

/** @type {ReportData} */
const report = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** @type {Curve[]} */
const allCurves = report.families.flatMap((family) => family.series.map((series) => ({ name: labelOf(series), style: 0, family, series })));

/** The summary's curves, with the letters of its table. The way down a sequence has the colour of the way up before it. */
const leading = report.leading.map((index, k) => {
  const [curve, before] = [allCurves[index], allCurves[report.leading[k - 1]]];
  const turns = curve.family.sequence === "down" && before?.family.sequence === "up" && before.series.mu === curve.series.mu;
  return { ...curve, style: turns ? k - 1 : k, name: `${String.fromCharCode(97 + k)}: ${curve.name}` };
});

/** @param {Curve[]} curves */
function isInSummary(curves) {
  return curves.every(({ series }) => leading.some((curve) => curve.series === series));
}

/** @param {Family} family @returns {Curve[]} */
function curvesOf(family) {
  return family.series.map((series, style) => ({ name: family.axis === "mu" ? labelOf(series) : "μ = " + format(series.mu, 6), style, family, series }));
}

/** The charts that say most about curves of this kind. @param {Curve[]} curves @param {boolean} log @returns {Figure[]} */
function mainFigures(curves, log) {
  const { kind, axis } = curves[0].family;
  return kind === "soil" ? soilFigures(curves) : kind === "resistance" ? resistanceFigures(curves) : moduliFigures(curves, log || axis === "omega");
}

/** The parts of a text, such that no line ends inside a number like 1e-4, whose minus a browser takes for a hyphen. @param {string} text */
function withWholeNumbers(text) {
  return text.split(/(\d[\d.]*e-\d+)/).map((part, k) => (k % 2 === 1 ? element("span", { className: "number" }, part) : part));
}

/** @param {string} text */
function typeset(text) {
  return text.replaceAll(" +- ", " ± ");
}

/** @param {string} name @param {string[][]} rows as the terminal would print them */
function summaryTable(name, rows) {
  return tableElement(name, rows.map((cells) => cells.map(typeset)));
}

/** @param {string[]} notes */
function paragraphs(notes) {
  return notes.map((note) => element("p", {}, ...withWholeNumbers(typeset(note))));
}

/** The summary that the terminal also prints after a run. */
function summarySection() {
  const paths = report.paths[report.leadingPaths ?? -1];
  return element(
    "section",
    { id: "glance" },
    ...(report.table.length > 0 ? [summaryTable("Summary", report.table)] : []),
    ...paragraphs(report.notes),
    ...report.warnings.map((warning) => element("p", { className: "warning" }, ...withWholeNumbers(warning))),
    ...(leading.length > 0 ? gallery(mainFigures(leading, false), "summary") : []),
    ...(paths ? gallery(pathFigures(paths.sets[0]), "summary") : []),
  );
}

function termsSection() {
  const terms = element("dl", {}, ...TERMS.flatMap(([term, meaning]) => [element("dt", {}, term), element("dd", {}, meaning)]));
  return report.families.some(({ scaling, longTimes }) => scaling && longTimes) ? [element("section", { id: "terms" }, element("h2", {}, "What x, R and the spread are"), terms)] : [];
}

function comparisonSection() {
  const sets = comparisons(allCurves.filter(({ series }) => series.moduli.length > 0));
  const ratios = ratioFigures(report.families);
  const figures = element("div", {});
  const draw = (/** @type {number} */ index) => {
    const set = sets[index];
    const step = Math.ceil(set.curves.length / MOST_CURVES);
    const curves = set.curves.filter((_, k) => k % step === 0).map((curve, style) => ({ ...curve, style }));
    const repeatsSummary = isInSummary(curves) && curves.length === leading.length;
    const note = step > 1 ? [element("p", {}, `The first charts show ${curves.length} of these ${set.curves.length} curves.`)] : [];
    replaceCharts(figures, [...note, ...gallery([...(repeatsSummary ? [] : mainFigures(curves, false)), ...trendFigures(set)], "across " + set.label)]);
  };
  if (sets.length > 0) {
    draw(0);
  }
  const choice = sets.length > 1 ? [chooser("Compare across", sets.map(({ label }) => label), 0, draw)] : [];
  const isEmpty = sets.length < 2 && ratios.length === 0 && !figures.querySelector("figure");
  return isEmpty ? [] : [element("section", { id: "comparison" }, element("h2", {}, "Comparison"), ...choice, figures, ...gallery(ratios, ""))];
}

/** The loops and cycles of one or two curves, which the reader chooses. @param {Curve[]} curves @param {string} subject */
function samplesPart(curves, subject) {
  const distance = (/** @type {Curve} */ { series }, /** @type {number} */ mu) => Math.abs(Math.log((series.mu || 1e-300) / mu));
  // At first, the two values of μ at which the paper draws loops.
  const nearest = (/** @type {Curve[]} */ among, /** @type {number} */ mu) => among.reduce((best, curve) => (distance(curve, mu) < distance(best, mu) ? curve : best));
  const first = nearest(curves, 1e-4);
  const chosen = curves.length > 1 ? [first, nearest(curves.filter((curve) => curve !== first), 1e-2)] : [first];
  const figures = element("div", {});
  const draw = () => replaceCharts(figures, gallery([...[...new Set(chosen)].flatMap(loopFigure), ...cycleFigures(chosen[0])], subject));
  const choosers = chosen.map((curve, k) =>
    chooser(k ? "and at" : "Loops at", curves.map(({ name }) => name), curves.indexOf(curve), (index) => {
      chosen[k] = curves[index];
      draw();
    }),
  );
  draw();
  const selection = "These loops and cycles are a selection: up to six runs of a curve, for its first seed. The tables loops and cycles have every run's.";
  return curves.some(({ series }) => series.samples.length > 0) ? [element("p", {}, selection), ...(curves.length > 1 ? choosers : []), figures] : [];
}

/** @param {Family} family @param {number} index */
function familySection(family, index) {
  const curves = curvesOf(family);
  const repeatsSummary = isInSummary(curves) && (report.families.length === 1 || family.kind !== "moduli");
  const figures = [
    ...(repeatsSummary ? [] : mainFigures(curves, true)),
    ...(family.kind === "soil" && family.longTimes ? moduliFigures(curves, true) : []),
    ...collapseFigures(curves),
    ...(family.longTimes ? motionFigures(curves) : []),
  ];
  const asSoil = family.kind === "moduli" ? soilFigures(curves) : [];
  const last = [...(family.picture ? [packingFigure(family.picture)] : []), ...(family.longTimes ? harmonicFigures(curves) : [])];
  return element(
    "section",
    { id: "family-" + index },
    element("h2", {}, family.label),
    element("p", {}, ...withWholeNumbers(family.parameters), family.thinned ? ". The charts show a selection of its runs; the tables have them all." : ""),
    element("p", {}, family.jammed ? "" : "None of its runs ended jammed. ", ...withWholeNumbers(family.packings)),
    ...gallery(figures, family.label),
    ...samplesPart(curves, family.label),
    ...gallery(last, family.label),
    ...(asSoil.length > 0 ? [folded("These runs as a soil: G/Gmax and damping", () => gallery(asSoil, family.label))] : []),
  );
}

/** @param {Family} rotating */
function rotationSection(rotating) {
  const fixed = report.families.find((other) => rotating.rotation && !other.rotation && other.axis === rotating.axis && other.labelButRotation === rotating.labelButRotation);
  if (!fixed || fixed.kind !== "moduli") {
    return [];
  }
  const mus = [...new Set([...fixed.series, ...rotating.series].map(({ mu }) => mu))];
  /** @type {Curve[]} */
  const curves = [...curvesOf(fixed), ...curvesOf(rotating)].map((curve) => ({
    ...curve,
    style: mus.indexOf(curve.series.mu),
    ...(curve.family === rotating ? { name: curve.name + ", rotating", line: "dashed" } : {}),
  }));
  const title = rotating.labelButRotation + ", with and without rotation";
  return [element("section", {}, element("h2", {}, title), ...gallery(moduliFigures(curves, true), title))];
}

function failureSection() {
  const rows = report.failures.map(({ id, run, reason }) => [id, run, reason]);
  const table = () => tableElement("Failures", [["run_id", "run", "reason"], ...rows]);
  return rows.length === 0 ? [] : [element("section", { id: "failures" }, element("h2", {}, "Failures"), element("p", {}, "The failures table has them all."), table())];
}

/** Every family, with links to them; or one at a time, beginning with one that has something to show. */
function familiesPart() {
  const { families } = report;
  const labels = families.map((family) => family.label);
  const sectionsOf = (/** @type {number} */ k) => [familySection(families[k], k), ...rotationSection(families[k])];
  if (families.length <= MOST_AT_ONCE) {
    const links = labels.map((label, k) => element("a", { href: "#family-" + k }, label));
    return [...(families.length > 1 ? [element("nav", {}, ...links)] : []), ...families.flatMap((_, k) => sectionsOf(k))];
  }
  const first = Math.max(0, families.findIndex((family) => family.jammed));
  const shown = element("div", {}, ...sectionsOf(first));
  return [element("nav", {}, chooser("Family", labels, first, (k) => replaceCharts(shown, sectionsOf(k)))), shown];
}

function start() {
  const leftOut = report.familiesLeftOut ? ` Only the first ${report.families.length} families are drawn; the tables have them all.` : "";
  document.querySelector("main")?.append(
    element("p", {}, `${report.runs.toLocaleString("en")} finished ${report.runs === 1 ? "run" : "runs"}, drawn by shearsweep ${report.version}.${leftOut}`),
    summarySection(),
    ...failureSection(),
    ...report.paths.map((family, k) => pathSection(family, k, k === report.leadingPaths)),
    ...comparisonSection(),
    ...termsSection(),
    ...familiesPart(),
  );
}

start();
