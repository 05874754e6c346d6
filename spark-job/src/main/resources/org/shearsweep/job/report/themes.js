"use strict";
/* exported LIGHT, DARK_SCHEME, currentTheme */
// The charts' colours. Those of the rest of the page are in report.css.
//
// The curves have Okabe and Ito's colours, which readers with any common colour blindness can tell apart.

/** @type {Theme} */
const LIGHT = {
  curves: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#b8a900"],
  background: "#ffffff",
  text: "#1a1a1a",
  faint: "#595959",
  grid: "#e4e4e4",
  band: "#dcdcdc",
  warning: "#c4001a",
  grain: "#d9e8f3",
};

/** @type {Theme} */
const DARK = {
  curves: ["#3d9fe0", "#f07830", "#1fbf92", "#dd8fbb", "#e6b030", "#9ad4f5", "#b5b5b5", "#f0e442"],
  background: "#16181b",
  text: "#e8e8e8",
  faint: "#b0b0b0",
  grid: "#33363b",
  band: "#3d4148",
  warning: "#ff7b86",
  grain: "#26394a",
};

const DARK_SCHEME = matchMedia("(prefers-color-scheme: dark)");

function currentTheme() {
  return DARK_SCHEME.matches ? DARK : LIGHT;
}
