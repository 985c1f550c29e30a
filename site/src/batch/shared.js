/** What the form gives to all rows, and whether it has changed since a run took it. */

import { declarationOf } from "../definitions.js";
import { inputs } from "../state/store.js";

/** @typedef {import("../definitions.js").Values} Values */

/** Of the site's inputs, only these say nothing about the form's own site. */
const FOR_ANY_SITE = ["interpolation", "tr"];

/** @type {Values} */
let taken = {};
/** A row opened as a case fills the form, but that is no change to the run that it came from. */
const ofOpenedRows = new Set();

function inForm() {
  const isShared = (/** @type {string[]} */ [name]) =>
    FOR_ANY_SITE.includes(name) || !["site", "history"].includes(declarationOf(name)?.group ?? "");
  return Object.fromEntries(Object.entries(inputs()).filter(isShared).sort());
}

export function hasFormChanged() {
  const now = JSON.stringify(inForm());
  return now !== JSON.stringify(taken) && !ofOpenedRows.has(now);
}

/** @param {boolean} isNewFile */
export function takeShared(isNewFile) {
  if (isNewFile || hasFormChanged()) {
    taken = inForm();
    ofOpenedRows.clear();
  }
  return taken;
}

export function noteOpenedRow() {
  ofOpenedRows.add(JSON.stringify(inForm()));
}
