/**
 * The views, grouped by the steps of the job. Only the one on show is drawn.
 * The first row has the steps, then the report and the tools; the second has the views of the step on show.
 */

import { definitions } from "../definitions.js";
import { byId, h } from "../dom.js";
import { onOutcome } from "../results.js";
import { onChange, setView, viewValue } from "../state/store.js";
import { hasWording, label, translated } from "../wording.js";

/**
 * @typedef {object} Tab
 * @property {string} id one of the view key `tab`'s values; its label is the wording page.tab_<id>
 * @property {HTMLElement} content
 * @property {(result: import("../results.js").Result) => unknown} [render] called with each result while the
 *   tab is on show; the page is ready once its promise has settled
 * @property {boolean} [isIndependent] it stays usable, and is not dimmed, while the inputs are invalid
 * @property {() => boolean} [isOffered] whether its button is shown; always, if left out
 */

/** @type {Map<string, {tab: Tab, button: HTMLElement, panel: HTMLElement}>} */
const tabs = new Map();
/** @type {Map<string, {button: HTMLElement, last: string}>} Each step leads back to the view last seen in it. */
const steps = new Map();

/**
 * Whether a view is one of several under a step, rather than an entry of the first row itself.
 * @param {string} id
 */
function isUnderStep(id) {
  return hasWording(`page_analyses.step_${definitions.tabs[id]}`);
}

/** @param {Tab} tab */
export function addTab(tab) {
  const { id } = tab;
  const role = isUnderStep(id) ? { role: "tab", "aria-controls": `panel-${id}` } : {};
  const button = h(
    "button",
    { type: "button", id: `tab-${id}`, onclick: () => setView({ tab: id }), ...role },
    label(`page.tab_${id}`),
  );
  const attributes = {
    class: tab.isIndependent ? "panel independent" : "panel",
    role: isUnderStep(id) ? "tabpanel" : "region",
    id: `panel-${id}`,
    "aria-labelledby": button.id,
    tabindex: 0,
    hidden: true,
  };
  const panel = h("div", attributes, tab.content);
  tabs.set(id, { tab, button, panel });
  byId("stage").append(panel);
}

/**
 * @param {string} step
 * @param {string} first its first view
 */
function addStep(step, first) {
  const entry = {
    last: first,
    button: h("button", { type: "button", id: `step-${step}` }, label(`page_analyses.step_${step}`)),
  };
  entry.button.addEventListener("click", () => {
    const isOffered = tabs.get(entry.last)?.tab.isOffered?.() !== false;
    setView({ tab: isOffered ? entry.last : first });
  });
  steps.set(step, entry);
  byId("steps").append(entry.button);
}

function arrangeButtons() {
  for (const [id, step] of Object.entries(definitions.tabs)) {
    const { button } = /** @type {{button: HTMLElement}} */ (tabs.get(id));
    button.classList.toggle("tool", step === "tools");
    // It was not in the page when the language was first set.
    byId(isUnderStep(id) ? "tabs" : "steps").append(translated(button));
    if (isUnderStep(id) && !steps.has(step)) addStep(step, id);
  }
}

/**
 * @param {HTMLElement} button
 * @param {boolean} isCurrent
 */
function markCurrent(button, isCurrent) {
  if (button.role === "tab") {
    button.setAttribute("aria-selected", String(isCurrent));
    button.tabIndex = isCurrent ? 0 : -1;
  } else {
    button.setAttribute("aria-current", String(isCurrent));
  }
}

/** @param {string} onShow */
function showTab(onShow) {
  const stepOnShow = definitions.tabs[onShow];
  for (const [step, entry] of steps) {
    markCurrent(entry.button, step === stepOnShow);
    if (step === stepOnShow) entry.last = onShow;
  }
  for (const [id, { button, panel }] of tabs) {
    markCurrent(button, id === onShow);
    panel.hidden = id !== onShow;
  }
  byId("tabs").hidden = !isUnderStep(onShow);
  byId("steps").classList.toggle("without-tabs", !isUnderStep(onShow));
  byId("workspace").dataset.tab = onShow;
  byId("stage").classList.toggle("independent", Boolean(tabs.get(onShow)?.tab.isIndependent));
}

/** @param {string} onShow */
function offerTabs(onShow) {
  for (const [id, { tab, button }] of tabs) {
    const isOfOtherStep = isUnderStep(id) && definitions.tabs[id] !== definitions.tabs[onShow];
    const isHidden = isOfOtherStep || (id !== onShow && tab.isOffered?.() === false);
    if (button.hidden !== isHidden) button.hidden = isHidden;
  }
}

/** @param {KeyboardEvent} event */
function moveByArrows(event) {
  const offered = /** @type {HTMLElement[]} */ ([...byId("tabs").children]).filter(
    (button) => !button.hidden,
  );
  const at = offered.indexOf(/** @type {HTMLElement} */ (event.target));
  const next = { ArrowRight: (at + 1) % offered.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  offered.at(next)?.focus();
  offered.at(next)?.click();
}

/** Call it before the tabs are added, so that a panel is in sight by the time its own listeners run. */
export function mountTabs() {
  let shown = "";
  onChange(() => {
    if (!shown) arrangeButtons();
    const onShow = viewValue("tab");
    if (onShow !== shown) showTab(onShow);
    shown = onShow;
    offerTabs(onShow);
  });
  onOutcome(({ result }) => {
    if (result?.tab !== viewValue("tab")) return undefined;
    return tabs.get(result.tab)?.tab.render?.(result);
  });
  byId("tabs").addEventListener("keydown", moveByArrows);
}
