/**
 * While Python starts, the spectra that these very inputs gave last time, or that the build computed for the
 * example. They are marked as such, cannot be touched or exported, and go as soon as anything changes.
 */

import "./stored-result.css";
import { definitions } from "../definitions.js";
import { byId, h, painted } from "../dom.js";
import { showBlocks } from "../render/blocks.js";
import { imagesOf, likenessOf } from "../render/likeness.js";
import { holdPlotlyUntil } from "../render/plotly.js";
import { holdResultsUntil, onOutcome, setPhase } from "../results.js";
import { settings } from "../runtime/settings.js";
import { readResults, writeResults } from "../state/storage.js";
import { inputs, onChange, state } from "../state/store.js";
import { label, language, translated } from "../wording.js";

/**
 * @typedef {ReturnType<typeof readResults>[number]} Stored
 * @typedef {import("../definitions.js").Values} Values
 */

const MOST_KEPT = 4;
const SAVE_WAIT_MS = 500;

/**
 * Everything that the blocks depend on.
 * @param {Values} values
 * @param {Values} view
 */
function keyOf(values, view) {
  return JSON.stringify([
    settings.version,
    language(),
    Object.entries(values).sort(),
    Object.entries(view).sort(),
  ]);
}

function currentKey() {
  return state().linkFaults.length ? "" : keyOf(inputs(), state().view);
}

/**
 * @param {string} key
 * @returns {Stored | undefined}
 */
function storedResult(key) {
  const stored = readResults().find((one) => one.key === key);
  if (stored || key !== keyOf(definitions.opening.cases[0].inputs, {})) return stored;
  const blocks = settings.opening[language()];
  return blocks && { key, blocks };
}

/** @param {HTMLElement} container */
function storeResults(container) {
  /** @type {Stored | undefined} */
  let unsaved;
  let timer = 0;
  const save = () => {
    if (!unsaved) return;
    // Otherwise the chart may be that of other inputs.
    const isOnShow = document.documentElement.dataset.state === "ready" && unsaved.key === currentKey();
    const latest = isOnShow ? { ...unsaved, likeness: likenessOf(container) } : unsaved;
    const others = readResults().filter(({ key }) => key !== latest.key);
    writeResults([latest, ...others].slice(0, MOST_KEPT));
    unsaved = undefined;
  };
  onOutcome(({ result, isCurrent }) => {
    if (result?.tab !== "spectra" || !isCurrent || !result.hasGrid) return;
    unsaved = { key: currentKey(), blocks: result.blocks };
    clearTimeout(timer);
    timer = setTimeout(save, SAVE_WAIT_MS);
  });
  addEventListener("pagehide", save);
}

/**
 * The chart's likeness, if there is one, stands in for it until Plotly has drawn it.
 * @param {HTMLElement} container
 * @param {Stored} stored
 * @returns {Promise<unknown>} once either is there
 */
function showStored(container, { blocks, likeness }) {
  const images = imagesOf(likeness);
  const decoding = Promise.all(images.map((image) => image.decode()));
  if (images.length) holdPlotlyUntil(decoding.then(painted));
  const drawing = showBlocks(container, blocks);
  // The first result takes the mark away, and must find a chart that it can redraw at once.
  holdResultsUntil(drawing);
  if (!images.length) return drawing;
  container.querySelector(".plot-box")?.append(...images);
  const removeImages = () => {
    for (const image of images) image.remove();
  };
  drawing.then(removeImages, removeImages);
  // Laid out at once, as a chart is by the time that Plotly has drawn it.
  const layOut = () => container.getBoundingClientRect();
  return decoding.then(layOut, () => drawing);
}

/**
 * Call it before the tabs listen for results, so that the mark goes as the live numbers come.
 * @param {HTMLElement} container of the spectra's blocks
 */
export function mountStoredResult(container) {
  const root = document.documentElement;
  const mark = h("strong", { id: "stored-mark" }, label("page_offline.stored_result"));
  let shownKey = "";
  let isFirstState = true;

  /** @param {boolean} isReplaced the live result is about to be drawn in its place */
  function withdraw(isReplaced) {
    if (!shownKey) return;
    shownKey = "";
    if (!isReplaced) showBlocks(container, []);
    container.inert = false;
    mark.remove();
    delete root.dataset.stored;
  }

  async function show() {
    const stored = storedResult(currentKey());
    if (!stored) return;
    shownKey = currentKey();
    root.dataset.stored = "drawing";
    container.inert = true;
    byId("loading").prepend(translated(mark));
    const drawing = showStored(container, stored);
    // Disables the export buttons that the blocks have just brought.
    setPhase("loading");
    await drawing;
    if (shownKey) root.dataset.stored = "shown";
  }

  onChange(() => {
    if (isFirstState) show().catch(() => withdraw(false));
    else if (shownKey && shownKey !== currentKey()) withdraw(false);
    isFirstState = false;
  });
  onOutcome(({ result }) => withdraw(result?.tab === "spectra"));
  new MutationObserver(() => withdraw(false)).observe(root, { attributeFilter: ["data-runtime-failed"] });
  storeResults(container);
}
