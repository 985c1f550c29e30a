/** The columns of the layer editor: which are on show, and the control of each cell. */

import { h } from "../dom.js";
import { readReferences } from "../state/references.js";
import { inputs } from "../state/store.js";
import { t } from "../wording.js";

const OF_CATEGORY = ["length", "vs", "nspt", "cu", "kind", "name"];
/** In the order of a row's cells, as spettri/apps/browser/layers.py sends them. */
export const COLUMNS = [...OF_CATEGORY, "curve", "unit_weight", "pi", "ocr", "uniformity", "d50", "damping"];
export const TEXT_COLUMNS = ["kind", "name", "curve"];
const AS_SHOWN = [
  ...["length", "vs", "nspt", "cu", "kind"],
  ...["unit_weight", "curve", "pi", "ocr", "uniformity", "d50", "damping", "name"],
];
const KINDS = ["coarse", "fine", "peat"];
const CURVES = [
  ...["darendeli", "menq", "vucetic_dobry_0", "vucetic_dobry_15", "vucetic_dobry_30", "vucetic_dobry_50"],
  ...[
    "vucetic_dobry_100",
    "vucetic_dobry_200",
    "seed_idriss",
    "idriss_sand",
    "idriss_clay",
    "rock",
    "linear",
  ],
];

/**
 * Those that the task asks for, and any that holds a value.
 * @param {string[][]} rows
 * @param {boolean} withCurves
 */
export function visibleColumns(rows, withCurves) {
  const wanted = ["length", "vs", "name"];
  if (withCurves) {
    const curves = rows.map((row) => row[COLUMNS.indexOf("curve")].toLowerCase());
    wanted.push("unit_weight", "curve", "pi", "ocr");
    if (curves.includes("menq")) wanted.push("uniformity", "d50");
    if (curves.includes("linear")) wanted.push("damping");
  } else if (inputs().code === "2008") wanted.push("nspt", "cu", "kind");
  return AS_SHOWN.filter(
    (column) => wanted.includes(column) || rows.some((row) => row[COLUMNS.indexOf(column)]),
  );
}

/**
 * @param {string} column
 * @param {string} by "thickness" or "depth"
 */
export function columnHeading(column, by) {
  if (column === "length") return t(`page.layers_${by}`);
  return t(OF_CATEGORY.includes(column) ? `page.layers_${column}` : `page_profile.column_${column}`);
}

/**
 * @param {string} column
 * @param {string} value
 * @param {Record<string, string | number>} attributes
 */
export function cellControl(column, value, attributes) {
  const choices = choicesOf(column, value);
  const blank = column === "curve" ? t("page_profile.unstated_curve") : "";
  const control = choices
    ? h("select", attributes, h("option", { value: "" }, blank), ...choices)
    : h("input", { type: "text", inputmode: column === "name" ? null : "decimal", ...attributes });
  control.value = value;
  return control;
}

/**
 * @param {string} column
 * @param {string} value
 */
function choicesOf(column, value) {
  if (column === "kind") return KINDS.map((kind) => h("option", { value: kind }, t(`soil.${kind}`)));
  if (column !== "curve") return undefined;
  const files = readReferences(inputs().own_curves ?? "").map(({ name }) => name.replace(/\.\w+$/, ""));
  const others = [...new Set([...files, value])].filter((name) => name && !CURVES.includes(name));
  return [
    ...CURVES.map((curve) => h("option", { value: curve }, t(`page_profile.curve_${curve}`))),
    ...others.map((name) => h("option", { value: name }, name)),
  ];
}
