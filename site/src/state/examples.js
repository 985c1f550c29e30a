/** The worked examples, which fall back on the hazard that their reports print when the grid is missing. */

import { definitions } from "../definitions.js";
import { patched } from "./store.js";

/** @typedef {import("./store.js").Case} Case */

const EXAMPLE_CASES = [definitions.opening, ...Object.values(definitions.examples)].flatMap(
  ({ cases }) => cases,
);

/**
 * @param {import("../definitions.js").Example} example
 * @returns {import("./store.js").Project}
 */
export function exampleProject({ title, cases }) {
  return { ...(title && { title }), cases: cases.map(({ name, inputs }) => ({ name, inputs })) };
}

/** @param {Case} one */
function printedHazard({ inputs: { lat, lon } }) {
  return EXAMPLE_CASES.find(({ inputs }) => inputs.lat === lat && inputs.lon === lon)?.printed_hazard;
}

/**
 * @param {Case} one
 * @returns {Case}
 */
export function withPrintedHazard(one) {
  return { ...one, inputs: patched(one.inputs, { hazard: printedHazard(one) ?? "" }) };
}

/** @param {Case} one */
export function hasPrintedHazard(one) {
  return EXAMPLE_CASES.some((example) => example.printed_hazard === one.inputs.hazard);
}

/**
 * Whether a case still carries an example's hazard although its site has moved.
 * @param {Case} one
 */
export function hasStrayPrintedHazard(one) {
  return hasPrintedHazard(one) && printedHazard(one) !== one.inputs.hazard;
}
