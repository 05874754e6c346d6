"use strict";
/* global DARK_SCHEME, LIGHT, button, currentTheme, element, folded, tableElement */
/* exported gallery, replaceCharts */
// A figure on the page: its chart, its buttons and its table.

const SAVED_WIDTH = 640;

/** @param {HTMLElement} box @param {Figure} figure @param {View} view */
function render(box, figure, view) {
  const { option, height, remark } = figure.draw(view);
  const { theme, width } = view;
  box.style.height = height + "px";
  const chart = echarts.getInstanceByDom(box) ?? echarts.init(box, undefined, { renderer: "svg", width, height });
  chart.resize({ width, height });
  const tooltip = { confine: true, backgroundColor: theme.background, textStyle: { color: theme.text }, ...option.tooltip };
  const brush = figure.zoomable ? { brush: { xAxisIndex: 0, yAxisIndex: 0, outOfBrush: { colorAlpha: 1 } }, toolbox: { show: false } } : {};
  chart.setOption({ animation: false, backgroundColor: theme.background, ...option, tooltip, ...brush }, { notMerge: true });
  return { chart, remark };
}

/** Saves the chart for print: on white, and as wide from a phone as from a desk. @param {Figure} figure @param {View} view @param {string} subject */
function save(figure, view, subject) {
  const box = element("div", {});
  const { chart } = render(box, figure, { ...view, width: SAVED_WIDTH, theme: LIGHT, saving: true });
  const svg = /** @type {SVGSVGElement} */ (box.querySelector("svg"));
  const name = [figure.title, subject].filter(Boolean).join(", ");
  svg.prepend(Object.assign(document.createElementNS(svg.namespaceURI, "title"), { textContent: name }));
  svg.removeAttribute("style");
  const href = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(new XMLSerializer().serializeToString(svg));
  chart.dispose();
  const words = name.replace("′", "1").replace("″", "2").toLowerCase().match(/[\p{L}\p{N}]+([.-]\d+)*/gu) ?? [];
  element("a", { href, download: words.join("-").slice(0, 120) + ".svg" }).click();
}

/** @param {Figure} figure @param {string} subject what the figure is of, for the name of its file */
function figureElement(figure, subject) {
  /** @type {View} */
  const view = { width: 0, theme: LIGHT, log: figure.log, hidden: new Set(figure.hidden) };
  const box = element("div", { className: "chart", role: "img", ariaLabel: figure.title });
  const remark = element("span", { role: "status" });

  const draw = () => {
    const drawn = render(box, figure, Object.assign(view, { width: box.clientWidth, theme: currentTheme() }));
    remark.textContent = " " + (drawn.remark ?? "");
    zoom.textContent = view.zoom ? "Reset zoom" : "Zoom";
    axis.textContent = view.log ? "Linear axis" : "Log axis";
    drawn.chart.off("brushEnd").off("legendselectchanged");
    drawn.chart.on("brushEnd", (event) => change({ zoom: /** @type {BrushEnd} */ (event).areas[0]?.coordRange }));
    drawn.chart.on("legendselectchanged", (event) => {
      const { name } = /** @type {{name: string}} */ (event);
      if (!view.hidden.delete(name)) {
        view.hidden.add(name);
      }
    });
  };
  const change = (/** @type {Partial<View>} */ to) => {
    Object.assign(view, to);
    // A new chart, since ECharts keeps a drawn box and its cursor through any change of options.
    setTimeout(() => {
      echarts.dispose(box);
      draw();
    });
  };
  const startZoom = () => {
    echarts.getInstanceByDom(box)?.dispatchAction({ type: "takeGlobalCursor", key: "brush", brushOption: { brushType: "rect" } });
    zoom.textContent = "Drag over the chart";
  };
  const zoom = button("Zoom", () => (zoom.textContent === "Zoom" ? startZoom() : change({ zoom: undefined })));
  const axis = button("", () => change({ log: !view.log, zoom: undefined }));

  // A chart is drawn once it has a width, and again whenever that or the theme changes.
  const refresh = () => {
    if (box.clientWidth > 0 && (box.clientWidth !== view.width || currentTheme() !== view.theme)) {
      draw();
    }
  };
  const ruler = element("div", {});
  new ResizeObserver(refresh).observe(ruler);
  DARK_SCHEME.addEventListener("change", refresh);

  const buttons = [...(figure.zoomable ? [zoom] : []), ...(figure.log === undefined ? [] : [axis]), button("Save SVG", () => save(figure, view, subject))];
  return element(
    "figure",
    {},
    element("header", {}, element("h3", {}, figure.title), element("span", {}, ...buttons)),
    ruler,
    box,
    folded("Numbers", () => [tableElement(figure.title, figure.numbers())]),
    element("figcaption", {}, figure.caption, remark),
  );
}

/** Charts with nothing to show are folded away. @param {Figure[]} figures @param {string} subject */
function gallery(figures, subject) {
  const grid = (/** @type {Figure[]} */ some) => element("div", { className: "figures" }, ...some.map((figure) => figureElement(figure, subject)));
  const trivial = figures.filter((figure) => figure.trivial);
  const label = `${trivial.length} more ${trivial.length === 1 ? "chart" : "charts"}, of a single point or of next to nothing`;
  return [grid(figures.filter((figure) => !figure.trivial)), ...(trivial.length > 0 ? [folded(label, () => [grid(trivial)])] : [])];
}

/** Replaces an element's children, and frees their charts. @param {Element} parent @param {Node[]} children */
function replaceCharts(parent, children) {
  parent.querySelectorAll(".chart").forEach((chart) => echarts.dispose(/** @type {HTMLElement} */ (chart)));
  parent.replaceChildren(...children);
}
