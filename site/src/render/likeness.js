/** A chart as a still picture, which a later visit can show long before Plotly has loaded. */

import { h } from "../dom.js";
import { darkScheme } from "./plotly.js";

/** @typedef {{isDark: boolean, layers: string[]}} Likeness Each layer is the text of an SVG file. */

// Plotly's third layer holds the labels under the pointer.
const LAYERS = 2;

/**
 * @param {HTMLElement} container of one chart
 * @returns {Likeness}
 */
export function likenessOf(container) {
  const layers = [...container.querySelectorAll("svg.main-svg")].slice(0, LAYERS);
  const writer = new XMLSerializer();
  return { isDark: darkScheme.matches, layers: layers.map((layer) => writer.serializeToString(layer)) };
}

/**
 * As images, in which nothing that was stored can run.
 * @param {Likeness | undefined} likeness
 * @returns {HTMLImageElement[]} none if it is of the other colour scheme
 */
export function imagesOf(likeness) {
  if (likeness?.isDark !== darkScheme.matches) return [];
  return likeness.layers.map((layer) =>
    h("img", { class: "likeness", alt: "", src: `data:image/svg+xml,${encodeURIComponent(layer)}` }),
  );
}
