/** The layer editor. It holds the `profile` input as a small table; Python reads what is pasted or loaded. */

import { withDecimalPoint } from "../decimals.js";
import { fill, h, newId, plain } from "../dom.js";
import { ask } from "../results.js";
import { inputs, onChange, setInputs } from "../state/store.js";
import { button } from "../ui/dialog.js";
import { acceptDrops, bytesOf, fileButton } from "../ui/files.js";
import { label, language, t, translated } from "../wording.js";
import { faultMessage } from "./field.js";
import { COLUMNS, cellControl, columnHeading, TEXT_COLUMNS, visibleColumns } from "./layer-columns.js";

const FEWEST_ROWS = 3;
/** The length and Vs. */
const OF_EVERY_PROFILE = 2;

/**
 * @param {boolean} [withCurves] for an analysis's view, which asks more of each layer and shows its own refusals
 */
export function layerEditor(withCurves = false) {
  return new LayerEditor(withCurves).element;
}

const emptyRow = () => COLUMNS.map(() => "");

/** @param {string} text */
function isNumberOrBlank(text) {
  return /^[\d.,]*$/.test(text.trim());
}

class LayerEditor {
  /** @type {string[][]} */
  rows = [];
  by = "thickness";
  /** The profile that the rows stand for. */
  shown = "";
  shownIn = "";
  element = h("div", { class: "field", "data-field": "profile" });
  table = h("table", { class: "layers" });
  refusal = h("p", { class: "message", role: "alert" });
  mode = h(
    "select",
    { id: newId(), "data-layers": "by", onchange: () => this.changeMode() },
    ...["thickness", "depth"].map((value) => h("option", { value, "data-t": `page.layers_by_${value}` })),
  );

  /** @param {boolean} withCurves */
  constructor(withCurves) {
    this.withCurves = withCurves;
    const { element, table, mode } = this;
    const loadFile = (/** @type {File} */ file) => this.loadFile(file);
    fill(
      element,
      h("div", { class: "layer-tools" }, h("label", { for: mode.id }, label("page.layers_by")), mode),
      h("div", { class: "scroller" }, table),
      this.refusal,
      !withCurves && faultMessage("profile", element, table),
      h(
        "div",
        { class: "layer-tools" },
        button("page.layers_add", () => this.addRow()),
        fileButton("page.layers_file", ".csv,.txt,.tsv,.xlsx,.model", loadFile),
      ),
      h("p", { class: "help" }, label(withCurves ? "page_profile.help_with_curves" : "page.layers_help")),
    );
    acceptDrops(element, loadFile);
    table.addEventListener("paste", (event) => this.paste(event));
    onChange(() => this.follow());
    this.follow();
    translated(element);
  }

  addRow() {
    this.rows.push(emptyRow());
    this.render();
    /** @type {HTMLElement | null} */ (this.table.querySelector("tbody tr:last-child input"))?.focus();
  }

  /** Catch up with a profile that came from a link, another case, another editor or the history. */
  async follow() {
    const profile = inputs().profile ?? "";
    const setting = `${language()} ${inputs().code} ${inputs().own_curves}`;
    if (profile === this.shown && setting === this.shownIn) return;
    this.shown = profile;
    this.shownIn = setting;
    this.rows = [];
    fill(this.refusal);
    this.render();
    if (!profile) return;
    const { result } = await ask("layers.rows", { text: profile, by: this.by });
    if (profile !== this.shown) return;
    this.rows = result?.rows ?? this.rowsAsTyped(profile);
    if (result?.question) this.askWhichLength(result.question, { text: profile });
    this.render();
  }

  /**
   * A profile that Python refuses is shown as this editor wrote it, so that it can be mended.
   * @param {string} profile
   */
  rowsAsTyped(profile) {
    const [header, ...lines] = profile.split(/[|\n]/).map((line) => line.split(";"));
    this.by = header[0] === "depth" ? "depth" : "thickness";
    return lines.map((cells) => COLUMNS.map((column, at) => cells[at ? header.indexOf(column) : 0] ?? ""));
  }

  commit() {
    const used = COLUMNS.filter((_, at) => at < 2 || this.rows.some((row) => row[at]));
    const text = (/** @type {string[]} */ row) =>
      used.map((column) => withDecimalPoint(row[COLUMNS.indexOf(column)].replace(/[;|"]/g, " "))).join(";");
    const filled = this.rows.filter((row) => row.some((cell) => cell.trim()));
    this.shown = filled.length ? [[this.by, ...used.slice(1)].join(";"), ...filled.map(text)].join("|") : "";
    fill(this.refusal);
    setInputs({ profile: this.shown }, "profile");
  }

  /**
   * Take the layers that Python reads from text or from a file. What it refuses leaves the rows as they were.
   * @param {object} params
   * @param {Uint8Array[]} [files]
   */
  async load(params, files) {
    const { result, errors } = await ask("layers.rows", { by: this.by, ...params }, files);
    if (errors) return fill(this.refusal, errors[0].message);
    if (result.question) return this.askWhichLength(result.question, params, files);
    this.rows = result.rows;
    this.render();
    this.commit();
  }

  /**
   * Whether a column holds thicknesses or depths is for the user to say.
   * @param {string} question
   * @param {object} params
   * @param {Uint8Array[]} [files]
   */
  askWhichLength(question, params, files) {
    const answers = ["thickness", "depth"].map((answer) =>
      button(`page_profile.answer_${answer}`, () => {
        this.by = answer;
        this.mode.focus();
        this.load({ ...params, answer }, files);
      }),
    );
    fill(this.refusal, question, translated(h("span", { class: "layer-tools" }, ...answers)));
  }

  /** @param {File} file */
  async loadFile(file) {
    const bytes = await bytesOf(file);
    if (bytes) await this.load({}, [bytes]);
  }

  /**
   * Rows with no header that have the editor's own columns get its headings.
   * @param {string} text
   * @param {string[]} visible
   */
  headed(text, visible) {
    const separator = text.includes("\t") ? "\t" : ";";
    const cells = text.trimEnd().split(/\r?\n/, 1)[0].split(separator);
    const fits = (/** @type {string} */ cell, /** @type {number} */ at) =>
      TEXT_COLUMNS.includes(visible[at]) ? !cell || !isNumberOrBlank(cell) : isNumberOrBlank(cell);
    // Rows that reach the curves can be nothing else; shorter ones may be "from, to, Vs".
    const fewest = this.withCurves ? visible.indexOf("curve") + 1 : visible.length;
    if (cells.length < fewest || cells.length > visible.length || !cells.every(fits)) return text;
    return `${[this.by, ...visible.slice(1, cells.length)].join(separator)}\n${text}`;
  }

  /** @param {ClipboardEvent} event */
  paste(event) {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const target = /** @type {HTMLElement} */ (event.target);
    const lines = text.trim().split(/\r?\n/);
    if (lines.length < 2 && !/[\t;]/.test(text)) return;
    event.preventDefault();
    const row = Number(target.dataset.row);
    const column = Number(target.dataset.column);
    const isOneColumn = lines.every(isNumberOrBlank);
    const visible = visibleColumns(this.rows, this.withCurves);
    const startsTable = !(row > 0) && (column < OF_EVERY_PROFILE || !this.withCurves);
    if (!isOneColumn && startsTable) return this.load({ text: this.headed(text, visible) });
    // A single column, or more rows under the first, fill the cells from here on, as in a spreadsheet.
    lines.forEach((line, down) => {
      this.rows[row + down] ??= emptyRow();
      for (const [across, cell] of line.split(/[\t;]/).entries()) {
        const into = visible[visible.indexOf(COLUMNS[column]) + across];
        if (into) this.rows[row + down][COLUMNS.indexOf(into)] = cell.trim();
      }
    });
    this.render();
    this.commit();
  }

  /** The same layers, written the other way; rows that cannot be read yet just change their meaning. */
  async changeMode() {
    this.by = this.mode.value;
    const converted = this.shown && (await ask("layers.rows", { text: this.shown, by: this.by })).result;
    if (converted?.rows) this.rows = converted.rows;
    this.render();
    this.commit();
  }

  render() {
    const { rows, table } = this;
    while (rows.length < FEWEST_ROWS) rows.push(emptyRow());
    this.mode.value = this.by;
    const visible = visibleColumns(rows, this.withCurves);
    const body = rows.map((_, index) => this.rowElement(index, visible));
    const headings = visible.map((column) => h("th", { scope: "col" }, columnHeading(column, this.by)));
    const focused = /** @type {HTMLElement | null} */ (table.querySelector(":focus"));
    const { row, column } = (focused ?? table).dataset;
    fill(table, h("thead", {}, h("tr", {}, h("td"), ...headings, h("td"))), h("tbody", {}, ...body));
    /** @type {HTMLElement | null} */ (
      table.querySelector(`[data-row="${row}"][data-column="${column}"]`)
    )?.focus();
  }

  /**
   * @param {number} index
   * @param {string[]} visible
   */
  rowElement(index, visible) {
    const row = this.rows[index];
    const number = index + 1;
    const cells = visible.map((column) => {
      const at = COLUMNS.indexOf(column);
      const name = plain(`${columnHeading(column, this.by)}, ${t("page.layers_number", { number })}`);
      const control = cellControl(column, row[at], {
        "aria-label": name,
        "data-row": index,
        "data-column": at,
      });
      control.addEventListener("input", () => {
        row[at] = control.value;
        // Some curves have columns of their own.
        if (column === "curve") this.render();
        this.commit();
      });
      return h("td", { class: column }, control);
    });
    const remove = () => {
      this.rows.splice(index, 1);
      this.render();
      this.commit();
      this.mode.focus();
    };
    const name = t("page.layers_remove", { number });
    const cross = h("button", { type: "button", class: "icon", "aria-label": name, onclick: remove }, "×");
    return h("tr", {}, h("th", { scope: "row" }, String(number)), ...cells, h("td", {}, cross));
  }
}
