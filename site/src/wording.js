/** The page's wording, from Python's catalogues. Elements that name their key follow the language. */

import { definitions } from "./definitions.js";
import { fill, h, plain } from "./dom.js";

const TRANSLATED_ATTRIBUTES = ["aria-label", "title", "placeholder", "label"];
let current = definitions.languages[0];

export function language() {
  return current;
}

/**
 * Marked text in the current language. Numbers among the parameters get its decimal mark.
 * @param {string} key
 * @param {Record<string, string | number>} [parameters]
 */
export function t(key, parameters = {}) {
  const template = definitions.wording[key][definitions.languages.indexOf(current)];
  return template.replace(/\{(\w+)[^{}]*\}/g, (_, name) => {
    const value = parameters[name];
    return typeof value === "number" ? numberText(value) : value;
  });
}

/** @param {number} value */
function numberText(value) {
  // The browser's first localised number costs as much as building the form, and a small count needs none.
  if (Number.isInteger(value) && value < 1000) return String(value);
  return value.toLocaleString(current);
}

/** @param {string} key */
export function hasWording(key) {
  return Object.hasOwn(definitions.wording, key);
}

/**
 * A span that follows the language. For an attribute, give the element data-t-aria-label, data-t-title,
 * data-t-placeholder or data-t-label, and pass it through `translated`.
 * @param {string} key
 */
export function label(key) {
  return h("span", { "data-t": key }, t(key));
}

/**
 * Fill in the wording that an element and those inside it name.
 * @template {Element} Root
 * @param {Root} root
 * @returns {Root}
 */
export function translated(root) {
  for (const element of [root, ...root.querySelectorAll("*")]) {
    const key = element.getAttribute("data-t");
    if (key) fill(element, element.tagName === "OPTION" ? plain(t(key)) : t(key));
    for (const attribute of TRANSLATED_ATTRIBUTES) {
      const attributeKey = element.getAttribute(`data-t-${attribute}`);
      if (attributeKey) element.setAttribute(attribute, plain(t(attributeKey)));
    }
  }
  return root;
}

/** @param {string} lang */
export function speak(lang) {
  current = lang;
  document.documentElement.lang = lang;
  translated(document.body);
}
