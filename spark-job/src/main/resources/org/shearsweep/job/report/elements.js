"use strict";
/* exported element, button, chooser, tableElement, folded */
// The page's plain elements. Text enters the page only as text nodes, since some of it is the user's.

/** @template {keyof HTMLElementTagNameMap} K @param {K} tag @param {Partial<HTMLElementTagNameMap[K]>} properties @param {(Node | string)[]} children */
function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/** @param {string} label @param {() => void} onclick */
function button(label, onclick) {
  return element("button", { type: "button", onclick }, label);
}

/** @param {string} label @param {string[]} choices @param {number} chosen @param {(index: number) => void} onChange */
function chooser(label, choices, chosen, onChange) {
  const select = element("select", {}, ...choices.map((choice, k) => element("option", { selected: k === chosen }, choice)));
  select.addEventListener("change", () => onChange(select.selectedIndex));
  return element("label", {}, label, select);
}

/** A table that scrolls, by keyboard too, where it is too large. @param {string} name @param {string[][]} rows with the heading first */
function tableElement(name, [heading, ...rows]) {
  const cell = (/** @type {string} */ text) => element("td", { className: text.length > 40 ? "prose" : "" }, text);
  const head = element("thead", {}, element("tr", {}, ...heading.map((text) => element("th", { scope: "col" }, text))));
  const body = element("tbody", {}, ...rows.map((cells) => element("tr", {}, ...cells.map(cell))));
  return element("div", { className: "table", tabIndex: 0, role: "region", ariaLabel: name }, element("table", {}, head, body));
}

/** Content that is built when it is first opened. @param {string} label @param {() => Node[]} build */
function folded(label, build) {
  const details = element("details", {}, element("summary", {}, label));
  details.addEventListener("toggle", () => details.append(...build()), { once: true });
  return details;
}
