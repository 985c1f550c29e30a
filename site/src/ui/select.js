/** A labelled list of choices that is not an input of the calculation. */

import { h } from "../dom.js";
import { label, translated } from "../wording.js";

/**
 * @param {string} key of the label's wording
 * @param {string | null} prefix of the wording of each value; null shows the values as they are
 * @param {string[]} values
 */
export function selectField(key, prefix, values) {
  const options = values.map((value) => h("option", { value, "data-t": prefix && prefix + value }, value));
  const select = translated(h("select", {}, ...options));
  return { element: h("div", { class: "field" }, h("label", {}, label(key), select)), select };
}
