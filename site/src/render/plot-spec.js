/** A figure block (spettri/presentation/blocks.py) as Plotly's traces and layout. */

import { definitions } from "../definitions.js";
import { runs } from "../dom.js";
import { sideBySide } from "./plot-panels.js";

/**
 * @typedef {[title: string, log: boolean, range: number[] | null, ticks: number[] | null, visible: boolean]} Axis
 * @typedef {[at: number, label: string, colour: string, axis: "x" | "y"]} Mark
 * @typedef {{x: (number | null)[], y: (number | null)[], name: string, colour: string, dash: string,
 *   width: number, marker: string | null, size: number | number[], labels: string[] | null,
 *   hover: string[] | null, fill: string | null, has_labels_below?: boolean}} Trace
 * @typedef {{x: Axis, traces: Trace[], marks: Mark[]}} Panel
 * @typedef {{kind: "figure", id: string, title: string, x: Axis, y: Axis, traces: Trace[], marks: Mark[],
 *   y_per_x: number | null, height: number, beside?: Panel[]}} Figure
 * @typedef {{lang: string, isDark: boolean, width: number, isPicture?: boolean, hasTitle?: boolean}} Setting
 */

const NARROW_PX = 520;
const FONT = 'system-ui, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';

/**
 * Plotly reads some HTML in its texts, so all of it is escaped but our own scripts.
 * @param {string} text marked text
 */
function plotText(text) {
  return runs(text)
    .map(([tag, piece]) => {
      const escaped = piece.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
      return tag ? `<${tag}>${escaped}</${tag}>` : escaped;
    })
    .join("");
}

/**
 * @param {Figure} figure
 * @param {Setting} setting
 * @returns {{data: any[], layout: any}}
 */
export function plotSpec(figure, setting) {
  if (!figure.beside?.length) return singleSpec(figure, setting);
  const plots = [figure, ...figure.beside].map((panel) => singleSpec({ ...figure, ...panel }, setting));
  const { width, hasTitle = false } = setting;
  return sideBySide(plots, { width, isNarrow: width < NARROW_PX, hasTitle });
}

/**
 * @param {Figure} figure
 * @param {Setting} setting
 * @returns {{data: any[], layout: any}}
 */
function singleSpec(figure, { lang, isDark, width, isPicture = false, hasTitle = false }) {
  const colour = (/** @type {string} */ role) => definitions.palette[role]?.[Number(isDark)] ?? role;
  const ground = isPicture ? "#ffffff" : "rgba(0,0,0,0)";
  const gridcolor = isDark ? "#2b343f" : "#e7eaee";
  const hasLegend = figure.traces.some((trace) => trace.name);
  const isNarrow = width < NARROW_PX;

  const axis = (/** @type {Axis} */ [title, log, range, ticks, visible], /** @type {boolean} */ isY) => ({
    title: { text: plotText(title), standoff: 8 },
    type: log ? "log" : "linear",
    ...(range ? { range: log ? range.map(Math.log10) : range } : { autorange: true }),
    ...(isY && !log && !range && figure.x[2]?.[0] === 0 && { rangemode: "tozero" }),
    ...(ticks && {
      tickvals: ticks,
      ticktext: ticks.map((tick) =>
        tick.toLocaleString(lang, { useGrouping: false, maximumSignificantDigits: 6 }),
      ),
    }),
    visible,
    gridcolor,
    zeroline: false,
    showline: true,
    linecolor: colour("muted"),
    ticks: "outside",
    ticklen: 4,
    tickcolor: colour("muted"),
    exponentformat: "none",
    hoverformat: ".4~r",
  });

  const data = figure.traces.map((trace) => ({
    type: "scatter",
    x: trace.x,
    y: trace.y,
    name: plotText(trace.name),
    showlegend: trace.name !== "",
    mode: [(trace.width || trace.fill) && "lines", trace.marker && "markers", trace.labels && "text"]
      .filter(Boolean)
      .join("+"),
    line: { color: colour(trace.colour), width: trace.width, dash: trace.dash },
    ...(trace.marker && {
      marker: {
        color: colour(trace.colour),
        size: trace.size,
        symbol: trace.marker.replace("triangle", "triangle-up"),
      },
    }),
    ...(trace.fill && { fill: "toself", fillcolor: colour(trace.fill) }),
    ...(trace.labels && {
      text: trace.labels.map(plotText),
      textposition: trace.has_labels_below ? "bottom center" : "top center",
      textfont: { size: 11, color: colour(trace.colour) },
      cliponaxis: figure.y_per_x !== null,
    }),
    ...(trace.hover
      ? { hovertext: trace.hover.map(plotText), hoverinfo: "text" }
      : { hoverinfo: figure.y_per_x !== null ? "skip" : trace.name ? "x+y+name" : "x+y" }),
  }));

  const layout = {
    paper_bgcolor: ground,
    plot_bgcolor: ground,
    font: { family: isPicture ? "Arial, Helvetica, sans-serif" : FONT, size: 12, color: colour("ink") },
    separators: lang === "it" ? ", " : ". ",
    margin: { l: figure.y[4] ? 58 : 12, r: 14, t: hasTitle ? 64 : 22, b: figure.x[4] ? 44 : 12 },
    ...(hasTitle && { title: { text: plotText(figure.title), font: { size: 15 } } }),
    xaxis: { ...axis(figure.x, false), ...(figure.y_per_x !== null && { constrain: "domain" }) },
    yaxis: {
      ...axis(figure.y, true),
      ...(figure.y_per_x !== null && { scaleanchor: "x", scaleratio: figure.y_per_x, constrain: "domain" }),
    },
    showlegend: hasLegend,
    legend: legendPlace(figure.y_per_x !== null, isNarrow),
    hovermode: "closest",
    hoverlabel: { namelength: -1 },
    // On a phone a drag must scroll the page, not zoom the chart.
    dragmode: isNarrow ? false : "zoom",
    shapes: figure.marks.map((mark) => markShape(mark, colour(mark[2]))),
    annotations: figure.marks.map((mark, index) => markLabel(mark, colour(mark[2]), index)),
  };
  return { data, layout };
}

/**
 * Beside the plot, unless that would take the width that a map or a phone needs.
 * @param {boolean} isMap
 * @param {boolean} isNarrow
 */
function legendPlace(isMap, isNarrow) {
  if (isMap)
    return { orientation: "h", x: 0.5, xanchor: "center", y: 1.01, yanchor: "bottom", font: { size: 11 } };
  return isNarrow ? { orientation: "h", x: 0, y: 1.08, yanchor: "bottom" } : { x: 1.01, y: 1 };
}

/**
 * @param {Mark} mark
 * @param {string} color
 */
function markShape([at, , , axis], color) {
  const across =
    axis === "x"
      ? { x0: at, x1: at, yref: "paper", y0: 0, y1: 1 }
      : { y0: at, y1: at, xref: "paper", x0: 0, x1: 1 };
  return {
    type: "line",
    ...across,
    layer: "below",
    opacity: 0.6,
    line: { color, width: 1, dash: "2px,3px" },
  };
}

/**
 * @param {Mark} mark
 * @param {string} color
 * @param {number} index
 */
function markLabel([at, label, role, axis], color, index) {
  const common = { text: plotText(label), showarrow: false, font: { size: 12, color }, yanchor: "bottom" };
  if (axis === "y") return { ...common, y: at, xref: "paper", x: 0, xanchor: "left" };
  // Corners that lie close together part left and right, and the structure's period keeps to the foot.
  if (role === "ink") return { ...common, x: at, yref: "paper", y: 0, xanchor: "left" };
  return { ...common, x: at, yref: "paper", y: 1, xanchor: index ? "left" : "right", xshift: index ? -5 : 5 };
}
