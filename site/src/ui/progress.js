/** A long piece of work, shown at the foot of the page, which stays usable meanwhile. */

import { byId, fill, h } from "../dom.js";
import { t } from "../wording.js";
import { button } from "./dialog.js";
import { toast } from "./toast.js";

/**
 * @callback Step Says what comes next and lets the page draw. It throws once the user has cancelled.
 * @param {string} text
 * @param {number} fraction
 * @returns {Promise<void>}
 */

let isBusy = false;

/** Not a timer, which a tab in the background runs once a second. */
function nextTask() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
}

/**
 * Run one piece of work at a time, and tell the user if it fails.
 * @param {(step: Step) => Promise<unknown>} work
 */
export async function withProgress(work) {
  if (isBusy) return;
  isBusy = true;
  const stop = new AbortController();
  const text = h("span", { role: "status" });
  const bar = h("progress", { max: 1, "aria-label": t("page.working") });
  const cancel = button("page.cancel", () => stop.abort(), { class: "link" });
  const element = h("div", { class: "working" }, text, bar, cancel);
  byId("results").append(element);
  try {
    await work(async (next, fraction) => {
      fill(text, next);
      bar.value = fraction;
      await nextTask();
      stop.signal.throwIfAborted();
    });
  } catch (error) {
    if (stop.signal.aborted) return;
    console.error(error);
    toast(t("page.failure"));
  } finally {
    element.remove();
    isBusy = false;
  }
}
