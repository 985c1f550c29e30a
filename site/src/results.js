/**
 * Keeps the results following the state. One request is in flight at most, and it is always for the latest
 * state, so quick typing queues nothing and an older result can never replace a newer one.
 */

import { withLocalMark } from "./decimals.js";
import { declarationOf } from "./definitions.js";
import { painted } from "./dom.js";
import { call, loadAsset, REMAINDER } from "./runtime/client.js";
import { catchUpAddress } from "./state/navigation.js";
import { inputs, onChange, state } from "./state/store.js";
import { language, t } from "./wording.js";

/**
 * @typedef {import("./runtime/client.js").Problem} Problem
 * @typedef {{code: string, input: string | null, message: string, advice: string, clause: string}} Warning
 * @typedef {object} Result See spettri/apps/browser/results.py.
 * @property {string[]} pending place data still loading; the result comes again once it has
 * @property {any} site as in the JSON result, with a `text` that says where the hazard comes from
 * @property {string} vr
 * @property {Record<string, string>} inUse
 * @property {Record<string, "stated" | "derived" | "assumed">} origins
 * @property {string[]} assumed the inputs whose assumed value bears on this case
 * @property {string[]} missingStates the limit states that the user's own hazard does not reach
 * @property {boolean} hasGrid
 * @property {Warning[]} warnings
 * @property {string} tab that the blocks are for
 * @property {import("./render/blocks.js").Block[]} blocks
 * @typedef {{result?: Result, errors: Problem[], isCurrent?: boolean}} Outcome `isCurrent` is false if the state
 *   has changed since it was asked for
 */

const NOTICEABLE_MS = 250;

/** @type {((outcome: Outcome) => unknown)[]} */
const listeners = [];
let isOutdated = false;
let isRunning = false;
let askedFor = "";
let hasPlaceFailed = false;
let waitingTimer = 0;
/** @type {Promise<unknown> | undefined} */
let heldUntil;

/**
 * Called with every result or refusal. The page is "ready" once the promises returned have settled.
 * @param {(outcome: Outcome) => unknown} listener
 */
export function onOutcome(listener) {
  listeners.push(listener);
}

/**
 * Call a function of spettri/apps/browser with the inputs, view and language of the moment.
 * @param {string} method such as "results.current"
 * @param {object} [params]
 * @param {Uint8Array[]} [files]
 */
export function ask(method, params = {}, files = []) {
  const shown = Object.entries(inputs()).map(([name, text]) => [
    name,
    declarationOf(name)?.control === "number" ? withLocalMark(text) : text,
  ]);
  const ofTheMoment = { inputs: Object.fromEntries(shown), view: state().view, lang: language() };
  return call(method, { ...ofTheMoment, ...params }, files);
}

/** @param {"loading" | "ready" | "error"} phase */
export function setPhase(phase) {
  const { dataset } = document.documentElement;
  if (phase !== "loading" || dataset.state !== "loading") markWaiting(phase);
  if (dataset.state !== phase) dataset.state = phase;
  for (const control of document.querySelectorAll("[data-export]:not([data-independent])")) {
    control.toggleAttribute("disabled", phase !== "ready");
  }
}

/**
 * Exports look disabled only once a wait is long enough to notice. A CSS transition would do the same, but would
 * have the browser animate every button at each keystroke.
 * @param {"loading" | "ready" | "error"} phase
 */
function markWaiting(phase) {
  const { classList } = document.documentElement;
  clearTimeout(waitingTimer);
  if (phase === "loading") waitingTimer = setTimeout(() => classList.add("waiting"), NOTICEABLE_MS);
  else classList.toggle("waiting", phase === "error");
}

/**
 * Python goes on, but no outcome is announced before this has settled.
 * @param {Promise<unknown>} promise
 */
export function holdResultsUntil(promise) {
  heldUntil = promise.catch(() => {});
}

export function followState() {
  onChange(({ project, active, view, linkFaults }, cause) => {
    const wanted = JSON.stringify([project.cases, active, view, language(), linkFaults]);
    const isNew = wanted !== askedFor || cause.kind === "navigate" || cause.kind === "open";
    askedFor = wanted;
    if (isNew) refresh({ isUrgent: Boolean(cause.gesture) });
  });
}

/**
 * @param {object} [options]
 * @param {boolean} [options.isQuiet] for a refresh that changes no input, during which the page stays ready
 * @param {boolean} [options.isUrgent] for typing and dragging: Python sets to work while the form is updated
 */
export function refresh({ isQuiet = false, isUrgent = false } = {}) {
  isOutdated = true;
  if (!isRunning) run(isUrgent);
  if (!isQuiet && !document.documentElement.hasAttribute("data-runtime-failed")) setPhase("loading");
}

/** @param {boolean} isUrgent */
async function run(isUrgent) {
  isRunning = true;
  // Let the other listeners of this change run first: they may amend it.
  if (!isUrgent) await Promise.resolve();
  /** @type {Outcome} */
  let outcome = { errors: [] };
  while (isOutdated) {
    isOutdated = false;
    try {
      const [computed, wasAmended] = await Promise.all([compute(), isAmendedAtOnce(), heldUntil]);
      if (wasAmended) continue;
      outcome = computed;
      // A refusal of inputs that have changed since would only flicker.
      if (outcome.result || !isOutdated) await announce({ ...outcome, isCurrent: !isOutdated });
    } catch (error) {
      console.error(error);
      outcome = { errors: [{ code: "failure", input: null, message: t("page.failure") }] };
      await announce(outcome).catch(console.error);
    }
  }
  isRunning = false;
  setPhase(outcome.result ? "ready" : "error");
  // Once the chart has been painted: changing the address waits on the browser.
  painted().then(catchUpAddress);
  if (outcome.result?.pending.length && !hasPlaceFailed) loadPlaces(outcome.result.pending);
  // Ahead of need. If it fails, whatever needs it asks again.
  loadAsset(REMAINDER).catch(() => {});
}

/** Whether the other listeners of a change have amended it: the result of what it was must never show. */
async function isAmendedAtOnce() {
  await Promise.resolve();
  return isOutdated;
}

/** @param {Outcome} outcome */
function announce(outcome) {
  return Promise.all(listeners.map((listener) => listener(outcome)));
}

/** @returns {Promise<Outcome>} */
async function compute() {
  const errors = state().linkFaults.map(({ key, parameters }) => ({
    code: "link",
    input: null,
    message: t(key, parameters),
  }));
  if (errors.length) return { errors };
  const { result, errors: refusals = [] } = await ask("results.current");
  if (result?.pending.length && hasPlaceFailed) {
    const message = t("page.place_unchecked");
    const advice = t("page.place_unchecked_advice");
    result.warnings.unshift({ code: "place_unchecked", input: null, message, advice, clause: "" });
  }
  return { result, errors: refusals };
}

/** @param {string[]} names */
async function loadPlaces(names) {
  try {
    await Promise.all(names.map(loadAsset));
  } catch {
    hasPlaceFailed = true;
  }
  refresh({ isQuiet: true });
}
