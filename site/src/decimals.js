/** The state holds decimal points; the form, and the messages that quote it, follow the language. */

import { language } from "./wording.js";

/** @param {string} text */
export function withDecimalPoint(text) {
  return text.trim().replace(/^(-?\d+),(\d+)$/, "$1.$2");
}

/** @param {string} text */
export function withLocalMark(text) {
  return text.replace(/^(-?\d+)[.,](\d+)$/, language() === "it" ? "$1,$2" : "$1.$2");
}
