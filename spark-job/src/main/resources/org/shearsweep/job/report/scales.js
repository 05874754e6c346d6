"use strict";
/* exported format, formatPlain, isDrawable, scaleOf */
// The range and the ticks of an axis.
//
// ECharts' own logarithmic axis fails below 1e-10, and ends only at whole decades. So logarithms are
// plotted on a linear axis, and the labels undo them.

/** Error bars may widen the range of the points by this share on each side. Longer ones are cut off. */
const ROOM_FOR_ERRORS = 0.25;

/** @param {number | null | undefined} value @param {number} [digits] */
function format(value, digits = 3) {
  if (value === null || value === undefined) {
    return "";
  }
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 0.01 || size >= 1e5) ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** Without an exponent down to 1e-6, as engineers write percentages. @param {number} value @param {number} [digits] */
function formatPlain(value, digits = 3) {
  return String(Number(value.toPrecision(digits)));
}

/** @param {Axis} axis @param {number} value */
function isDrawable(axis, value) {
  return !axis.log || value > 0 || (value === 0 && axis.showsZero === true);
}

/** The roundest numbers of which four or more lie between two logarithms. @param {number} min @param {number} max */
function roundValues(min, max) {
  const decades = [0, 1, 2, 3].map((k) => 10 ** (Math.floor(min) + k));
  const logarithmic = [[1, 2, 5], [1, 1.5, 2, 3, 5, 7]].map((leads) => decades.flatMap((decade) => leads.map((lead) => lead * decade)));
  const digit = 10 ** Math.floor(Math.log10(10 ** max - 10 ** min));
  const even = [2, 1, 0.5, 0.2].map((step) => Array.from({ length: 12 }, (_, k) => (Math.floor(10 ** min / step / digit) + k) * step * digit));
  const choices = [...logarithmic, ...even].map((values) => values.filter((value) => Math.log10(value) >= min && Math.log10(value) <= max));
  return choices.find((values) => values.length >= 4) ?? [];
}

/** Ticks at whole decades or, over a short range, at round values. @param {Interval} logarithms @param {number} most @returns {Ticks} */
function logTicks([least, greatest], most) {
  if (greatest - least < 2) {
    const margin = Math.max(0.06 * (greatest - least), 0.01);
    return { min: least - margin, max: greatest + margin, values: roundValues(least - margin, greatest + margin) };
  }
  return decadeTicks([least, greatest], most);
}

/** @param {Interval} logarithms @param {number} most @returns {Ticks} */
function decadeTicks([least, greatest], most) {
  const interval = Math.ceil((greatest - least) / most);
  const min = Math.floor(least + 1e-6);
  return { min, max: min + interval * Math.ceil((greatest - min) / interval - 1e-6), interval };
}

/** Ticks at multiples of 1, 2 or 5, which enclose the interval. @param {Interval} interval @param {number} most @returns {Ticks} */
function linearTicks([least, greatest], most) {
  // Values that agree to four digits would get ticks whose labels are all alike.
  const margin = Math.max(0, 1e-3 * Math.abs(greatest) - (greatest - least) / 2) || (greatest === least ? 1 : 0);
  const roughStep = (greatest - least + 2 * margin) / most;
  const digit = 10 ** Math.floor(Math.log10(roughStep));
  const interval = digit * ([1, 2, 5].find((lead) => lead * digit >= roughStep) ?? 10);
  const multiple = (/** @type {number} */ count) => Number((count * interval).toPrecision(12));
  return { min: multiple(Math.floor((least - margin) / interval + 1e-9)), max: multiple(Math.ceil((greatest + margin) / interval - 1e-9)), interval };
}

/** The interval that the points need, with some room for their error bars. @param {number[]} points @param {number[]} barEnds @returns {Interval} */
function extent(points, barEnds) {
  const [least, greatest] = [Math.min(...points), Math.max(...points)];
  const room = greatest > least ? ROOM_FOR_ERRORS * (greatest - least) : 1;
  return [Math.max(least - room, Math.min(least, ...barEnds)), Math.min(greatest + room, Math.max(greatest, ...barEnds))];
}

/**
 * @param {Axis} axis
 * @param {{values: number[], barEnds: number[]}} drawn
 * @param {number} mostTicks
 * @param {Interval} [zoom] in the coordinates that `place` gives
 * @returns {Scale}
 */
function scaleOf(axis, { values, barEnds }, mostTicks, zoom) {
  const write = axis.plain ? formatPlain : format;
  if (!axis.log) {
    const [least, greatest] = extent(values, barEnds);
    const ticks = linearTicks(zoom ?? [Math.min(least, axis.min ?? least), Math.max(greatest, axis.max ?? greatest)], axis.whole ? Math.min(mostTicks, greatest) : mostTicks);
    return { ...ticks, place: (value) => value, label: (at) => write(at, 5) };
  }
  // Zero stands a decade to the left of everything else.
  const zero = values.includes(0) ? Math.floor(Math.log10(Math.min(...values.map((value) => value || 1)))) - 1 : NaN;
  const place = (/** @type {number} */ value) => (value > 0 ? Math.log10(value) : Number.isNaN(zero) ? -Infinity : zero);
  const [least, greatest] = extent(values.map(place), barEnds.map(place));
  const shown = zoom ?? [Math.max(least, Math.ceil(greatest) - (axis.decades ?? Infinity)), greatest];
  const ticks = shown[0] <= zero ? decadeTicks([zero, Math.max(shown[1], zero + 1)], mostTicks) : logTicks(shown, mostTicks);
  return { ...ticks, place, label: (at) => (at === zero ? "0" : write(10 ** at, 4)) };
}
