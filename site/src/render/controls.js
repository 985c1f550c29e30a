/** Controls (spettri/presentation/controls.py) as elements. Using one raises an "act" event that bubbles. */

import { h, plain } from "../dom.js";

/**
 * @typedef {object} Control
 * @property {"button" | "choice" | "text" | "lines" | "switch" | "file" | "link"} kind
 * @property {string} action
 * @property {string} label
 * @property {string} argument
 * @property {string} value
 * @property {string[][]} choices
 * @property {string} placeholder
 * @property {boolean} is_primary
 * @typedef {{kind: "controls", id: string, items: Control[]}} Controls
 * @typedef {{action: string, argument: string, value?: string, files?: File[]}} Act
 */

/**
 * @param {HTMLElement} element
 * @param {Act} act
 */
function raiseAct(element, act) {
  element.dispatchEvent(new CustomEvent("act", { bubbles: true, detail: act }));
}

/**
 * @param {Control} control
 * @param {boolean} [isInTable] where the column's heading stands for the label
 * @returns {HTMLElement}
 */
function controlElement(control, isInTable = false) {
  const { kind, action, argument, label } = control;
  const marks = { "data-action": action, "data-argument": argument };
  if (kind === "link") return h("a", { href: action, target: "_blank", rel: "noreferrer" }, label);
  if (kind === "file") return fileControl(control, marks);
  if (kind === "button") {
    const element = h("button", { type: "button", class: control.is_primary && "primary", ...marks }, label);
    element.addEventListener("click", () => raiseAct(element, { action, argument }));
    return element;
  }
  const input = valueControl(control, marks);
  input.addEventListener("change", () => {
    const isSwitch = input instanceof HTMLInputElement && kind === "switch";
    const value = isSwitch ? switchValue(input) : input.value;
    raiseAct(input, { action, argument, value });
  });
  if (isInTable) {
    input.setAttribute("aria-label", plain(label));
    return input;
  }
  if (kind === "switch") return h("label", { class: "check" }, input, h("span", {}, label));
  return h("label", { class: `labelled ${kind}` }, h("span", {}, label), input);
}

/** @param {HTMLInputElement} box */
function switchValue(box) {
  return box.checked ? "on" : "off";
}

/**
 * @param {Control} control
 * @param {Record<string, string>} marks
 */
function valueControl({ kind, value, choices, placeholder }, marks) {
  if (kind === "switch") return h("input", { type: "checkbox", checked: value === "on", ...marks });
  if (kind === "choice") {
    const options = choices.map(([key, text]) =>
      h("option", { value: key, selected: key === value }, plain(text)),
    );
    return h("select", marks, ...options);
  }
  const attributes = { spellcheck: "false", placeholder: plain(placeholder), ...marks };
  if (kind === "text") return h("input", { type: "text", value, ...attributes });
  const area = h("textarea", { rows: 5, wrap: "off", ...attributes });
  area.defaultValue = value;
  return area;
}

/**
 * @param {Control} control
 * @param {Record<string, string>} marks
 */
function fileControl({ action, argument, label, is_primary }, marks) {
  const input = h("input", { type: "file", hidden: true, multiple: true, "data-file-action": action });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length) raiseAct(input, { action, argument, files });
  });
  const attributes = {
    type: "button",
    class: is_primary && "primary",
    onclick: () => input.click(),
    ...marks,
  };
  return h("span", { class: "file" }, h("button", attributes, label), input);
}

/**
 * The control inside an element that does what this one does.
 * @param {HTMLElement} control
 * @param {HTMLElement} element
 */
export function twinOf(control, element) {
  const { action, argument } = control.dataset;
  const controls = /** @type {NodeListOf<HTMLElement>} */ (element.querySelectorAll("[data-action]"));
  return [...controls].find(({ dataset }) => dataset.action === action && dataset.argument === argument);
}

/**
 * Draw an element's controls anew, and give the one in use back its focus and what was being typed in it.
 * @param {HTMLElement} element
 * @param {() => void} draw
 */
export function keepingFocus(element, draw) {
  const before = document.activeElement;
  if (!(before instanceof HTMLElement) || !element.contains(before) || !before.dataset.action) {
    draw();
    return;
  }
  const typed = isTextBox(before) && before.value !== before.defaultValue ? before.value : undefined;
  const selection = isTextBox(before) ? [before.selectionStart, before.selectionEnd] : [];
  // Removing a box that is being edited fires its "change", with half a value.
  before.addEventListener("change", (event) => event.stopImmediatePropagation(), { capture: true });
  draw();
  const after = twinOf(before, element);
  after?.focus({ preventScroll: true });
  if (!isTextBox(after)) return;
  if (typed !== undefined && typed !== after.value) {
    after.value = typed;
    // A value set by a script raises no "change" of its own.
    after.addEventListener("blur", () => after.value === typed && after.dispatchEvent(new Event("change")));
  }
  after.setSelectionRange(selection[0], selection[1]);
}

/**
 * @param {Element | undefined} element
 * @returns {element is HTMLInputElement | HTMLTextAreaElement}
 */
function isTextBox(element) {
  return Boolean(element?.matches("textarea, input[type=text]"));
}

/** @returns {import("./blocks.js").Frame} */
export function controlsFrame() {
  const element = h("div", { class: "controls" });
  let shown = "";
  return {
    element,
    show(/** @type {Controls} */ block) {
      const wanted = JSON.stringify(block);
      if (wanted === shown) return;
      shown = wanted;
      keepingFocus(element, () =>
        element.replaceChildren(...block.items.map((item) => controlElement(item))),
      );
    },
  };
}

/**
 * Put a table's controls in their cells.
 * @param {HTMLTableElement} element
 * @param {import("./table.js").Table} table
 */
export function addTableControls(element, { id, controls = [], row_action }) {
  const { rows } = element.tBodies[0];
  if (row_action) {
    for (const row of rows) {
      const argument = `${id}:${row.sectionRowIndex}`;
      const marks = { "data-action": row_action, "data-argument": argument };
      const opener = h("button", { type: "button", class: "link", ...marks }, ...row.cells[0].childNodes);
      opener.addEventListener("click", () => raiseAct(opener, { action: row_action, argument }));
      row.cells[0].replaceChildren(opener);
    }
  }
  for (const [row, column, control] of controls) {
    rows[row].cells[column].replaceChildren(controlElement(control, true));
  }
}
