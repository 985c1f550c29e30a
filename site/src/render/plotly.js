/** Drawing figures with Plotly, on the page or as a picture. */

import { h } from "../dom.js";
import { scriptAddress } from "../runtime/download.js";
import { settings } from "../runtime/settings.js";
import { language } from "../wording.js";
import { plotSpec } from "./plot-spec.js";

/** @typedef {import("./plot-spec.js").Figure} Figure */

const CONFIG = { displayModeBar: false, showTips: false };
const LINE = { x: [0, 1], y: [0, 1], name: "a", colour: "ink", dash: "dash", width: 1, size: 0 };
/** @type {Figure} */
const REHEARSAL = {
  kind: "figure",
  id: "",
  title: "",
  x: ["x", false, [0, 1], null, true],
  y: ["y", false, null, null, true],
  traces: [{ ...LINE, marker: null, labels: null, hover: null, fill: null }],
  marks: [[0.5, "b", "muted", "x"]],
  y_per_x: null,
  height: 0.5,
};
export const darkScheme = matchMedia("(prefers-color-scheme: dark)");
/** @type {Map<HTMLElement, {figure: Figure, size: string, look: string, drawing: Promise<void>}>} */
const drawn = new Map();
/** @type {Promise<any> | undefined} */
let loading;
let hasRehearsed = false;
/** @type {Promise<unknown> | undefined} */
let heldUntil;

/** As a classic script, which Chromium keeps compiled in the offline copy; a module it compiles at every visit. */
async function runPlotlyScript() {
  const src = await scriptAddress(settings.plotly);
  await heldUntil;
  await new Promise((onload, reject) => {
    const onerror = () => reject(new Error("Could not load Plotly"));
    document.head.append(h("script", { src, onload, onerror }));
  });
  return /** @type {any} */ (window).Plotly;
}

/**
 * Plotly keeps the page busy for long when it loads: let something quicker be shown first.
 * @param {Promise<unknown>} promise
 */
export function holdPlotlyUntil(promise) {
  heldUntil = promise.catch(() => {});
}

function loadPlotly() {
  loading ??= runPlotlyScript().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** Load Plotly and draw a chart out of sight while Python starts: its first drawing is by far its slowest. */
export async function rehearse() {
  if (hasRehearsed) return;
  hasRehearsed = true;
  const offstage = h("div", { class: "visually-hidden", "aria-hidden": "true" });
  try {
    const Plotly = await loadPlotly();
    // A stored result has served the purpose.
    if (drawn.size) return;
    document.body.append(offstage);
    const { data, layout } = plotSpec(REHEARSAL, { lang: language(), isDark: false, width: 800 });
    await Plotly.react(offstage, data, { ...layout, width: 800, height: 400 }, CONFIG);
    Plotly.purge(offstage);
  } catch {
    // The first real chart asks for Plotly again, and says so if that fails.
  }
  offstage.remove();
}

/** @param {HTMLElement} element */
function sizeOf(element) {
  return `${element.clientWidth}×${element.clientHeight}`;
}

/** @param {Element} element */
function redraw(element) {
  const shown = drawn.get(/** @type {HTMLElement} */ (element));
  if (shown && element.clientWidth) draw(/** @type {HTMLElement} */ (element), shown.figure);
}

const resizes = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    const element = /** @type {HTMLElement} */ (target);
    if (drawn.get(element)?.size !== sizeOf(element)) requestAnimationFrame(() => redraw(element));
  }
});
darkScheme.addEventListener("change", () => {
  for (const element of drawn.keys()) redraw(element);
});

/**
 * Draw, or redraw, a figure that fills the element and follows its size and the colour scheme.
 * @param {HTMLElement} element
 * @param {Figure} figure
 */
export async function draw(element, figure) {
  const Plotly = await loadPlotly();
  const before = drawn.get(element);
  const size = sizeOf(element);
  const look = `${size} ${language()} ${darkScheme.matches}`;
  // As when the live result confirms the stored one, or the municipality arrives.
  if (before?.look === look && isSame(before.figure, figure)) return before.drawing;
  if (!before) {
    resizes.observe(element);
    element.addEventListener("pointerdown", () => forgetLook(element), { capture: true });
  }
  const drawing = plot(Plotly, element, figure);
  drawn.set(element, { figure, size, look, drawing });
  await drawing;
}

/**
 * The user may be zooming, or hiding a line, which the next drawing undoes.
 * @param {HTMLElement} element
 */
function forgetLook(element) {
  const shown = drawn.get(element);
  if (shown) shown.look = "";
}

/**
 * Whether two pieces of JSON are equal. It stops at the first difference, so a changed figure costs nothing.
 * @param {any} one
 * @param {any} other
 * @returns {boolean}
 */
function isSame(one, other) {
  if (typeof one !== "object" || !one || !other) return one === other;
  const keys = Object.keys(one);
  return keys.length === Object.keys(other).length && keys.every((key) => isSame(one[key], other[key]));
}

/**
 * @param {any} Plotly
 * @param {HTMLElement} element
 * @param {Figure} figure
 */
async function plot(Plotly, element, figure) {
  const { clientWidth: width, clientHeight: height } = element;
  if (!width) return;
  const { data, layout } = plotSpec(figure, { lang: language(), isDark: darkScheme.matches, width });
  await Plotly.react(element, data, { ...layout, width, height }, CONFIG);
}

/**
 * Free what a figure holds, before its element is dropped.
 * @param {HTMLElement} element
 */
export async function erase(element) {
  resizes.unobserve(element);
  if (drawn.delete(element)) (await loadPlotly()).purge(element);
}

/**
 * The figure on white, as the bytes of a PNG or SVG file.
 * @param {Figure} figure
 * @param {{format?: "png" | "svg", width?: number, scale?: number, hasTitle?: boolean, lang?: string}} [options]
 *   `width` is in CSS pixels, in which the text is 12 high; a PNG has `scale` times as many
 */
export async function picture(
  figure,
  { format = "png", width = 860, scale = 2.5, hasTitle = false, lang = language() } = {},
) {
  const Plotly = await loadPlotly();
  const spec = plotSpec(figure, { lang, isDark: false, width, isPicture: true, hasTitle });
  const size = { width, height: Math.round(width * figure.height), scale: format === "png" ? scale : 1 };
  /** @type {string} */
  const content = await Plotly.toImage(spec, { format, ...size, imageDataOnly: true });
  if (format === "svg") return new TextEncoder().encode(content);
  return new Uint8Array(await (await fetch(`data:;base64,${content}`)).arrayBuffer());
}
