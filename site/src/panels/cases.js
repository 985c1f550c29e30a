/** The project's cases: the bar that switches between them, and the dialog that manages them. */

import { definitions } from "../definitions.js";
import { byId, fill, h } from "../dom.js";
import { onOutcome } from "../results.js";
import { onChange, patched, setCases, setProject, state, update } from "../state/store.js";
import { button, createDialog } from "../ui/dialog.js";
import { toast } from "../ui/toast.js";
import { label, language, t } from "../wording.js";

/** @typedef {import("../state/store.js").Case} Case */

/** @type {{cases: Case[], active: number}[]} */
let undoable = [];
/** @type {Case[] | undefined} Undo holds only while the cases are as this dialog left them. */
let lastMade;

/**
 * @param {Case} one
 * @param {number} index
 */
export function caseName(one, index) {
  return one.name || t("page.case_number", { number: index + 1 });
}

/**
 * @param {Case[]} cases
 * @param {number} active
 * @returns {boolean} false, after a message, past the limit
 */
function change(cases, active) {
  const { project, active: wasActive } = state();
  if (cases.length > definitions.limits.cases) {
    toast(t("errors.too_many_cases", { limit: definitions.limits.cases }));
    return false;
  }
  undoable = [...(project.cases === lastMade ? undoable : []), { cases: project.cases, active: wasActive }];
  lastMade = cases;
  setCases(cases, active);
  return true;
}

/**
 * Add a case to the project and show it.
 * @param {string} name
 * @param {import("../definitions.js").Values} inputs
 */
export function addCase(name, inputs) {
  const { cases } = state().project;
  return change(
    [...cases, { name: name.slice(0, definitions.limits.text), inputs: patched({}, inputs) }],
    cases.length,
  );
}

function undo() {
  const before = undoable.pop();
  if (!before) return;
  lastMade = before.cases;
  setCases(before.cases, before.active);
}

/**
 * @param {number} index
 * @param {string} [action] its button takes the focus if it can, and otherwise the name does
 */
function focusRow(index, action) {
  const row = document.querySelectorAll(".case-list li")[index];
  /** @type {HTMLElement | null} */ (
    row?.querySelector(`[data-case="${action}"]:enabled`) ?? row?.querySelector("input")
  )?.focus();
}

/**
 * @param {number} index
 * @param {() => void} redraw
 */
function caseRow(index, redraw) {
  const { project, active } = state();
  const one = project.cases[index];
  const name = h("input", {
    type: "text",
    value: one.name,
    maxlength: definitions.limits.text,
    placeholder: caseName(one, index),
    "aria-label": t("page.case_name", { number: index + 1 }),
  });
  name.addEventListener("input", () => {
    const { cases } = state().project;
    const renamed = cases.with(index, { ...cases[index], name: name.value });
    if (cases === lastMade) lastMade = renamed;
    setProject({ cases: renamed }, `name ${index}`);
  });
  /**
   * @param {string} key
   * @param {string} sign
   * @param {boolean} isPossible
   * @param {(cases: Case[]) => [Case[], number]} make the new cases, and which of them keeps the focus
   */
  const action = (key, sign, isPossible, make) => {
    const onclick = () => {
      const before = state().project.cases;
      const [cases, focused] = make(before);
      const stillThere = cases.indexOf(before[active]);
      // A copy is made to be changed, so the form moves to it.
      const isCopy = key === "duplicate";
      change(cases, isCopy || stillThere < 0 ? focused : stillThere);
      redraw();
      focusRow(focused, isCopy ? undefined : key);
    };
    const text = t(`page.case_${key}`, { name: caseName(one, index) });
    return h(
      "button",
      { type: "button", "data-case": key, disabled: !isPossible, "aria-label": text, title: text, onclick },
      sign,
    );
  };
  const swapped = (/** @type {Case[]} */ cases, /** @type {number} */ other) =>
    cases.with(index, cases[other]).with(other, cases[index]);
  const copied = (/** @type {Case} */ from) => ({
    ...from,
    name: from.name && t("page.case_copy", { name: from.name }).slice(0, definitions.limits.text),
  });
  const last = project.cases.length - 1;
  return h(
    "li",
    {},
    name,
    action("up", "↑", index > 0, (cases) => [swapped(cases, index - 1), index - 1]),
    action("down", "↓", index < last, (cases) => [swapped(cases, index + 1), index + 1]),
    action("duplicate", t("page.duplicate"), true, (cases) => [
      cases.toSpliced(index + 1, 0, copied(cases[index])),
      index + 1,
    ]),
    action("delete", t("page.delete"), last > 0, (cases) => [
      cases.toSpliced(index, 1),
      Math.min(index, last - 1),
    ]),
  );
}

/** @param {() => void} redraw */
function combinations(redraw) {
  const boxes = (/** @type {string} */ name) => {
    const all = definitions.inputs[name].choices.map((value) =>
      h("input", { type: "checkbox", value, "data-combine": name }),
    );
    const labels = all.map((box) => h("label", { class: "check" }, box, box.value));
    return {
      element: h("fieldset", { class: "choices" }, h("legend", {}, label(`inputs.${name}`)), ...labels),
      chosen: () => all.filter((box) => box.checked).map((box) => box.value),
    };
  };
  const [soils, topos] = [boxes("soil"), boxes("topo")];
  const make = () => {
    const { project, active } = state();
    const base = project.cases[active];
    const made = soils
      .chosen()
      .flatMap((soil) =>
        topos
          .chosen()
          .map((topo) => ({ name: `${soil}-${topo}`, inputs: patched(base.inputs, { soil, topo }) })),
      );
    if (!made.length) return toast(t("page.combine_none"));
    // A lone case with no name was only the pattern for these.
    const kept = project.cases.length === 1 && !base.name ? [] : project.cases;
    if (!change([...kept, ...made], kept.length)) return;
    toast(t("page.combined", { count: made.length }));
    redraw();
    focusRow(kept.length);
  };
  const parts = [h("h3", {}, label("page.combine")), h("p", { class: "note" }, label("page.combine_help"))];
  return h(
    "div",
    { class: "combinations" },
    ...parts,
    soils.element,
    topos.element,
    button("page.combine_make", make, { "data-case": "combine" }),
  );
}

function manager() {
  const dialog = createDialog(label("page.cases"), "cases");
  const title = h("input", { type: "text", id: "project-title", maxlength: definitions.limits.text });
  title.addEventListener("input", () => setProject({ title: title.value }, "title"));
  const list = h("ol", { class: "case-list" });
  const redrawing = (/** @type {() => unknown} */ act) => () => {
    act();
    redraw();
  };
  const undoButton = button("page.undo", redrawing(undo), { "data-case": "undo" });
  function redraw() {
    const { project } = state();
    title.value = project.title ?? "";
    fill(list, ...project.cases.map((_, index) => caseRow(index, redraw)));
    undoButton.disabled = project.cases !== lastMade || !undoable.length;
  }
  const add = button(
    "page.add_case",
    redrawing(() => addCase("", {})),
    { "data-case": "add" },
  );
  const titleField = h(
    "div",
    { class: "field" },
    h("label", { for: title.id }, label("page.project_title")),
    title,
  );
  fill(dialog.body, titleField, list, add, combinations(redraw));
  fill(dialog.footer, undoButton, button("page.done", dialog.close, { class: "primary" }));
  return () => {
    redraw();
    dialog.element.showModal();
  };
}

export function mountCases() {
  const badge = h("span", { class: "badge" }, label("page.example"));
  const title = h("strong", { class: "project-title" });
  const source = h("span", { class: "source" });
  const chips = h("div", { class: "chips", role: "group", "data-t-aria-label": "page.cases" });
  const manage = button("page.manage_cases", manager(), { "data-case": "manage", "aria-haspopup": "dialog" });
  fill(byId("cases"), badge, title, chips, source, manage);
  let shownNames = "";
  onChange(({ project, active, isExample }) => {
    badge.hidden = !isExample;
    const names = project.cases.map(caseName);
    const key = JSON.stringify([project.title, names, language()]);
    if (key !== shownNames) {
      shownNames = key;
      title.textContent = project.title ?? "";
      document.title = `${project.title ? `${project.title} · ` : ""}${t("page.title")}`;
      const show = (/** @type {number} */ index) => () => update({ active: index }, { kind: "view" });
      const buttons = names.map((name, index) =>
        h("button", { type: "button", title: name, onclick: show(index) }, name),
      );
      fill(chips, ...(names.length > 1 || project.cases[0].name ? buttons : []));
    }
    for (const [index, chip] of [...chips.children].entries())
      chip.setAttribute("aria-pressed", String(index === active));
  });
  onOutcome(({ result }) => {
    const text = result?.site.text ?? "";
    if (source.title !== text) Object.assign(source, { textContent: text, title: text });
  });
}
