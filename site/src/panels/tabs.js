/** The tabs of the results. Only the one on show is drawn. */

import { definitions } from "../definitions.js";
import { byId, h } from "../dom.js";
import { onOutcome } from "../results.js";
import { onChange, setView, viewValue } from "../state/store.js";
import { label } from "../wording.js";

/**
 * @typedef {object} Tab
 * @property {string} id one of the view key `tab`'s values; its label is the wording page.tab_<id>
 * @property {HTMLElement} content
 * @property {(result: import("../results.js").Result) => unknown} [render] called with each result while the
 *   tab is on show; the page is ready once its promise has settled
 * @property {boolean} [isIndependent] it stays usable, and is not dimmed, while the inputs are invalid
 * @property {() => boolean} [isOffered] whether its button is shown; always, if left out
 */

/** @type {{tab: Tab, button: HTMLElement, panel: HTMLElement}[]} */
const tabs = [];

/** @param {Tab} tab */
export function addTab(tab) {
  const { id } = tab;
  const onclick = () => setView({ tab: id });
  const button = h(
    "button",
    { type: "button", role: "tab", id: `tab-${id}`, "aria-controls": `panel-${id}`, onclick },
    label(`page.tab_${id}`),
  );
  const attributes = {
    role: "tabpanel",
    id: `panel-${id}`,
    "aria-labelledby": button.id,
    tabindex: 0,
    hidden: true,
  };
  const panel = h(
    "div",
    { class: tab.isIndependent ? "panel independent" : "panel", ...attributes },
    tab.content,
  );
  const order = definitions.view.tab.choices;
  tabs.push({ tab, button, panel });
  tabs.sort((a, b) => order.indexOf(a.tab.id) - order.indexOf(b.tab.id));
  byId("tabs").replaceChildren(...tabs.map((entry) => entry.button));
  byId("stage").append(panel);
}

export function mountTabs() {
  onChange(() => {
    for (const { tab, button, panel } of tabs) {
      const isOnShow = tab.id === viewValue("tab");
      button.hidden = !isOnShow && tab.isOffered?.() === false;
      if (button.ariaSelected === String(isOnShow)) continue;
      button.setAttribute("aria-selected", String(isOnShow));
      button.tabIndex = isOnShow ? 0 : -1;
      panel.hidden = !isOnShow;
      if (!isOnShow) continue;
      byId("stage").dataset.tab = tab.id;
      byId("stage").classList.toggle("independent", Boolean(tab.isIndependent));
    }
  });
  onOutcome(({ result }) => {
    const onShow = tabs.find(({ tab }) => tab.id === viewValue("tab"));
    return result?.tab === onShow?.tab.id && result && onShow?.tab.render?.(result);
  });
  byId("tabs").addEventListener("keydown", (event) => {
    const offered = tabs.map(({ button }) => button).filter((button) => !button.hidden);
    const at = offered.indexOf(/** @type {HTMLElement} */ (event.target));
    const next = { ArrowRight: (at + 1) % offered.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    offered.at(next)?.focus();
    offered.at(next)?.click();
  });
}
