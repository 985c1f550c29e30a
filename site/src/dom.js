/** Building elements. Text only ever becomes text nodes, so nothing a user types can turn into markup. */

/** @typedef {Node | string | null | undefined | false} Child */

const SCRIPT = /([\ue000\ue001])([^\ue002]*)\ue002/;
const SUBSCRIPT = "\ue000";

/**
 * An element. Attributes named "on…" are listeners; false, null and undefined ones are left out.
 * String children are marked text (see spettri.base.translations).
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} [attributes]
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value != null) element.setAttribute(name, String(value));
  }
  if (children.length) fill(element, ...children);
  return element;
}

/**
 * Replace an element's children, as `h` takes them.
 * @param {Element} element
 * @param {...Child} children
 */
export function fill(element, ...children) {
  element.replaceChildren(
    ...children.flatMap((child) => (typeof child === "string" ? marked(child) : child || [])),
  );
}

/**
 * Marked text as [tag, text] runs, the tag being "", "sub" or "sup".
 * @param {string} text
 * @returns {["" | "sub" | "sup", string][]}
 */
export function runs(text) {
  const parts = text.split(SCRIPT);
  return parts.flatMap((part, index) => {
    if (index % 3 === 1 || !part) return [];
    return [[index % 3 === 0 ? "" : parts[index - 1] === SUBSCRIPT ? "sub" : "sup", part]];
  });
}

/**
 * @param {string} text
 * @returns {(Node | string)[]}
 */
function marked(text) {
  return runs(text).map(([tag, piece]) => (tag ? h(tag, {}, piece) : piece));
}

/**
 * Marked text for attributes, options and the clipboard.
 * @param {string} text
 */
export function plain(text) {
  return text.replace(/[\ue000\ue002]/g, "").replaceAll("\ue001", "^");
}

/** @param {string} id of an element of index.html */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Resolves once what is in the page now has been painted; at once in a hidden tab, which paints nothing.
 * @returns {Promise<void>}
 */
export function painted() {
  if (document.hidden) return Promise.resolve();
  return new Promise((resolve) => {
    const finish = () => {
      document.removeEventListener("visibilitychange", finish);
      setTimeout(resolve);
    };
    document.addEventListener("visibilitychange", finish);
    requestAnimationFrame(finish);
  });
}

let lastId = 0;

export function newId() {
  lastId += 1;
  return `id${lastId}`;
}
