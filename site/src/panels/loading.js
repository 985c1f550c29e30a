/** The progress of the runtime, and what to do if it fails to load. */

import { byId, fill, h } from "../dom.js";
import { rehearse } from "../render/plotly.js";
import { onOutcome, setPhase } from "../results.js";
import { startRuntime } from "../runtime/client.js";
import { button } from "../ui/dialog.js";
import { label } from "../wording.js";

const DOWNLOAD_SHARE = 0.9;
const BAR_STEP_MS = 250;
const HEAD_START_MS = 80;

const box = byId("loading");
const text = byId("loading-text");
const bar = /** @type {HTMLProgressElement} */ (box.querySelector("progress"));

/** @type {number | undefined} Where the bar is about to go. */
let barTarget;

/**
 * In steps, and never as an animation: each repaint takes a slow machine's time from the start.
 * @param {number} fraction
 */
function moveBar(fraction) {
  const isDue = barTarget !== undefined;
  barTarget = fraction;
  if (isDue) return;
  setTimeout(() => {
    bar.value = barTarget ?? 0;
    barTarget = undefined;
  }, BAR_STEP_MS);
}

/**
 * @returns {Promise<void>} once the worker has its orders, which it cannot get while the page is busy; or after a
 *   moment, if it is still on its way
 */
export function startLoading() {
  onOutcome(() => {
    box.hidden = true;
  });
  return new Promise((resolve) => {
    setTimeout(resolve, HEAD_START_MS);
    load(resolve);
  });
}

/** @param {() => void} [onAnswer] called when the worker has answered, or has failed */
async function load(onAnswer) {
  let shownStage = "";
  bar.hidden = false;
  document.documentElement.removeAttribute("data-runtime-failed");
  setPhase("loading");
  const showProgress = (/** @type {number} */ fraction, /** @type {string} */ stage) => {
    if (stage !== shownStage) fill(text, label(`page.loading_${stage}`));
    shownStage = stage;
    moveBar(fraction * DOWNLOAD_SHARE);
  };
  showProgress(0, "download");
  try {
    await startRuntime((fraction, stage) => {
      showProgress(fraction, stage);
      // Not before the worker runs: it cannot start while the page is busy with Plotly.
      setTimeout(rehearse);
      onAnswer?.();
    });
  } catch (error) {
    // Those who answer a failure must be in the page first.
    onAnswer?.();
    await new Promise((resolve) => setTimeout(resolve));
    const retry = button("page.retry", () => load(), { class: "primary" });
    const detail = h("span", { class: "note" }, error instanceof Error ? error.message : String(error));
    fill(text, h("strong", {}, label("page.loading_failed")), label("page.loading_advice"), detail, retry);
    bar.hidden = true;
    box.hidden = false;
    document.documentElement.setAttribute("data-runtime-failed", "");
    setPhase("error");
  }
}
