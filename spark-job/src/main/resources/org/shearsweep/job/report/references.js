"use strict";
/* exported referenceTraces, pairingOf */
// Others' measurements, as crosses beside our curves.

/** The curve of ours whose colour a reference takes. @param {Reference} reference @param {Trace[]} traces */
function partnerOf({ name }, traces) {
  return traces.find(({ counterpart }) => counterpart === name);
}

/** @param {Plot} plot @returns {Trace[]} */
function referenceTraces({ references = [], traces }) {
  return references.map((reference) => ({
    ...reference,
    style: partnerOf(reference, traces)?.style,
    marks: true,
    measured: true,
    line: reference.points.length > 1 ? "dotted" : undefined,
  }));
}

/** A sentence to append to a caption, or nothing. @param {Plot} plot */
function pairingOf({ references = [], traces }) {
  return references.some((reference) => partnerOf(reference, traces)) ? " A coloured cross is the nearest in density to our curve of that colour." : "";
}
