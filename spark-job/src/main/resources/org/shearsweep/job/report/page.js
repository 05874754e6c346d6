"use strict";
/* global summaryFigures, familyFigures, rotationFigures, ratioFigures, format */
// Lays out the page. The user's text enters it only as text nodes.

/** More families than this are shown one at a time. */
const MOST_AT_ONCE = 6;

/** @type {ReportData} */
const report = JSON.parse(document.getElementById("data")?.textContent ?? "");
const view = { log: true, family: 0 };

/** @template {keyof HTMLElementTagNameMap} K @param {K} tag @param {Partial<HTMLElementTagNameMap[K]>} properties @param {(Node | string)[]} children */
function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/** @param {string} label @param {string[]} choices @param {number} chosen @param {(index: number) => void} onChange */
function chooser(label, choices, chosen, onChange) {
  const select = element("select", {}, ...choices.map((choice, k) => element("option", { selected: k === chosen }, choice)));
  select.addEventListener("change", () => onChange(select.selectedIndex));
  return element("label", {}, label, select);
}

/** @param {Element} parent @param {(Node | string)[]} children */
function replace(parent, ...children) {
  parent.querySelectorAll(".chart").forEach((chart) => echarts.dispose(/** @type {HTMLElement} */ (chart)));
  parent.replaceChildren(...children);
}

/** A chart is drawn once it has a size, and again whenever that changes. @param {Figure} figure */
function figureElement(figure) {
  const box = element("div", { className: "chart" });
  new ResizeObserver(() => {
    if (box.clientWidth > 0) {
      const chart = echarts.getInstanceByDom(box) ?? echarts.init(box, undefined, { renderer: "svg" });
      chart.resize();
      chart.setOption(figure.option(box.clientWidth, box.clientHeight));
    }
  }).observe(box);
  return element("figure", {}, box, element("figcaption", {}, figure.caption));
}

/** Charts with nothing to show are folded away. @param {Figure[]} figures */
function gallery(figures) {
  const grid = (/** @type {Figure[]} */ some) => element("div", { className: "figures" }, ...some.map(figureElement));
  const trivial = figures.filter((figure) => figure.trivial);
  const fold = element("details", {}, element("summary", {}, `${trivial.length} more ${trivial.length === 1 ? "chart" : "charts"}, of a single point or of next to nothing`));
  fold.addEventListener("toggle", () => fold.append(grid(trivial)), { once: true });
  return [grid(figures.filter((figure) => !figure.trivial)), ...(trivial.length > 0 ? [fold] : [])];
}

/** @param {string} title @param {Figure[]} figures */
function plainSection(title, figures) {
  return figures.every((figure) => figure.trivial) ? [] : [element("section", {}, element("h2", {}, title), ...gallery(figures))];
}

/** @param {string[][]} rows with the heading first */
function tableElement(rows) {
  return element("table", {}, ...rows.map((cells, k) => element("tr", {}, ...cells.map((cell) => element(k === 0 ? "th" : "td", {}, cell)))));
}

/** The summary that the terminal also prints after a run. */
function summarySection() {
  const typeset = (/** @type {string} */ text) => text.replaceAll(" +- ", " ± ");
  return element(
    "section",
    { id: "glance" },
    tableElement(report.table.map((cells) => cells.map(typeset))),
    ...report.notes.map((note) => element("p", {}, typeset(note))),
    ...report.warnings.map((warning) => element("p", { className: "warning" }, warning)),
    ...gallery(summaryFigures(report.curves)),
  );
}

/** @param {Family} family @param {number} index */
function familySection(family, index) {
  const distance = (/** @type {Series} */ series, /** @type {number} */ mu) => Math.abs(Math.log((series.mu || 1e-300) / mu));
  const nearest = (/** @type {number} */ mu) => family.series.reduce((best, series) => (distance(series, mu) < distance(best, mu) ? series : best));
  // The two values at which the paper draws loops.
  const withLoops = [nearest(1e-4), nearest(1e-2)];
  const figures = element("div", {});
  const draw = () => replace(figures, ...gallery(familyFigures(family, view.log, [...new Set(withLoops)])));
  const choosers = withLoops.map((series, k) =>
    chooser(k ? "and at μ =" : "Loops at μ =", family.series.map(({ mu }) => format(mu)), family.series.indexOf(series), (chosen) => {
      withLoops[k] = family.series[chosen];
      draw();
    }),
  );
  draw();
  return element(
    "section",
    { id: "family-" + index },
    element("h2", {}, family.label),
    element("p", {}, family.parameters + (family.thinned ? ". The charts show a selection of its runs; the tables have them all." : "")),
    element("p", {}, family.packings),
    element("p", {}, ...(family.series.length > 1 ? choosers : [])),
    figures,
  );
}

/** @param {Family} rotating */
function rotationSection(rotating) {
  const fixed = report.families.find((other) => rotating.rotation && !other.rotation && other.labelButRotation === rotating.labelButRotation);
  return fixed ? plainSection(rotating.labelButRotation + ", with and without rotation", rotationFigures(fixed, rotating, view.log)) : [];
}

function failureSection() {
  const rows = report.failures.map(({ id, run, reason }) => [id, run, reason]);
  const table = tableElement([["run_id", "run", "reason"], ...rows]);
  return rows.length === 0 ? [] : [element("section", { id: "failures" }, element("h2", {}, "Failures"), element("p", {}, "The failures table has them all."), table)];
}

function start() {
  const oneAtATime = report.families.length > MOST_AT_ONCE;
  const families = element("div", {});
  const draw = () => {
    const shown = report.families.flatMap((family, k) => (oneAtATime && k !== view.family ? [] : [familySection(family, k), ...rotationSection(family)]));
    replace(families, ...shown);
  };
  const change = (/** @type {Partial<typeof view>} */ to) => {
    Object.assign(view, to);
    draw();
  };
  const labels = report.families.map((family) => family.label);
  const links = labels.length > 1 ? labels.map((label, k) => element("a", { href: "#family-" + k }, label)) : [];
  const leftOut = report.familiesLeftOut ? ` Only the first ${labels.length} families are drawn; the tables have them all.` : "";
  document.querySelector("main")?.append(
    element("p", {}, `${report.runs.toLocaleString("en")} finished ${report.runs === 1 ? "run" : "runs"}, drawn by shearsweep ${report.version}.${leftOut}`),
    summarySection(),
    ...failureSection(),
    ...plainSection("All families", ratioFigures(report.families)),
    element(
      "nav",
      {},
      ...(oneAtATime ? [chooser("Family", labels, 0, (family) => change({ family }))] : links),
      chooser("Moduli axis", ["logarithmic", "linear"], 0, (chosen) => change({ log: chosen === 0 })),
    ),
    families,
  );
  draw();
}

start();
