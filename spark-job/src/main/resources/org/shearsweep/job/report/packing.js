"use strict";
/* global format */
/* exported packingFigure */
// The picture of a packing and its force chains.

/** @param {Picture} picture @param {View} view @returns {Drawing} */
function drawPacking({ disks, contacts }, { width, theme }) {
  const range = (/** @type {number} */ k) => [Math.min(...disks.map((disk) => disk[k])) - 1, Math.max(...disks.map((disk) => disk[k])) + 1];
  const [[left, right], [bottom, top]] = [range(0), range(1)];
  const scale = Math.min(width / (right - left), 380 / (top - bottom));
  const [across, height] = [scale * (right - left), scale * (top - bottom)];
  const grains = {
    type: "scatter",
    data: disks,
    symbolSize: (/** @type {number[]} */ disk) => scale * disk[2],
    itemStyle: { color: theme.grain, borderColor: "#8fb4cf", borderWidth: 0.5, opacity: 1 },
    silent: true,
  };
  const forces = {
    type: "lines",
    z: 3,
    coordinateSystem: "cartesian2d",
    progressive: 0,
    data: contacts.map(([x1, y1, x2, y2, force]) => ({
      name: "normal force over its mean",
      coords: [[x1, y1], [x2, y2]],
      value: force,
      lineStyle: { width: Math.min(0.09 * scale, 4) * Math.min(force, 5) },
    })),
    lineStyle: { color: theme.curves[1], opacity: 1 },
  };
  return {
    height,
    option: {
      grid: { left: (width - across) / 2, top: 0, width: across, height },
      xAxis: { show: false, min: left, max: right },
      yAxis: { show: false, min: bottom, max: top },
      series: [grains, forces],
    },
  };
}

/** @param {Picture} picture @returns {Figure} */
function packingFigure(picture) {
  const { whole, size, cut, contacts } = picture;
  const shown = cut ? `${whole ? "A cut" : "A corner of a cut"} through the ${size} spheres` : `${whole ? "All" : "A corner of the"} ${size} disks`;
  return {
    title: "Packing and force chains",
    caption: `${shown} at γ = 0. A line's width is its normal force.`,
    draw: (view) => drawPacking(picture, view),
    numbers: () => [["from x", "from y", "to x", "to y", "normal force over its mean"], ...contacts.map((contact) => contact.map((value) => format(value, 5)))],
  };
}
