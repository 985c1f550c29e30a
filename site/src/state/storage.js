/**
 * The user's work, kept in this browser: one entry a project, with the fields of the project file. The bytes
 * of its attachments are in file-store.js.
 *
 * A tab writes only to an entry whose lock it holds. A link, an example, or an entry that another tab has open
 * gets a new entry at its first edit, so nothing is ever overwritten by someone else's work.
 */

import { definitions } from "../definitions.js";

/**
 * @typedef {import("./store.js").Project} Project
 * @typedef {{key: string, savedAt: number, project: Project, borrowed?: string[]}} Entry
 */

const PREFIX = "spettri.project.";
const LANGUAGE = "spettri.lang";
const UNUSED_FILES = "spettri.unused-files";
const RESULTS = "spettri.results";
const OFFER = "spettri.unanswered-offer";
const RELOAD_WAIT_MS = 1000;

/** @type {{key: string, release: () => void} | undefined} */
let held;
let claims = 0;

/**
 * Storage may be forbidden or full; the page then works from the address alone.
 * @template Result
 * @param {() => Result} use
 */
function attempt(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** @param {any} one */
function isCase(one) {
  return (
    typeof one.name === "string" && Object.values(one.inputs).every((value) => typeof value === "string")
  );
}

/**
 * An entry of format 1 differs only in its logo, which logo.js turns into an attachment.
 * @param {string | undefined} key
 * @returns {Entry | undefined} nothing for an entry that is gone, damaged or of a newer format
 */
export function readEntry(key) {
  if (!key) return undefined;
  return attempt(() => {
    const { version, savedAt, project, borrowed } = JSON.parse(localStorage.getItem(key) ?? "");
    const isKnown = version >= 1 && version <= definitions.projectVersion;
    const isWhole = isKnown && project.cases.length && project.cases.every(isCase);
    return isWhole ? { key, savedAt, project, borrowed } : undefined;
  });
}

/**
 * @param {Entry} entry
 * @returns {boolean} whether the browser took it
 */
export function writeEntry({ key, ...content }) {
  const text = JSON.stringify({ version: definitions.projectVersion, ...content });
  const written = attempt(() => {
    localStorage.setItem(key, text);
    return true;
  });
  return written === true;
}

/** @param {string} key */
export function removeEntry(key) {
  attempt(() => localStorage.removeItem(key));
  // They may be of this work.
  attempt(() => localStorage.removeItem(RESULTS));
}

/**
 * The last few spectra shown.
 * @returns {{key: string, blocks: import("../render/blocks.js").Block[],
 *   likeness?: import("../render/likeness.js").Likeness}[]}
 */
export function readResults() {
  const isWhole = (/** @type {any} */ stored) => Array.isArray(stored.blocks);
  return attempt(() => JSON.parse(localStorage.getItem(RESULTS) ?? "").filter(isWhole)) ?? [];
}

/** @param {ReturnType<typeof readResults>} results */
export function writeResults(results) {
  attempt(() => localStorage.setItem(RESULTS, JSON.stringify(results)));
}

/** @param {object | undefined} home what an unanswered offer of a new project would spare, for this tab alone */
export function keepOffer(home) {
  attempt(() => {
    if (home) sessionStorage.setItem(OFFER, JSON.stringify({ home, address: location.href }));
    else sessionStorage.removeItem(OFFER);
  });
}

/** What `keepOffer` kept, once, and only if it is about the work on show. */
export function takeOffer() {
  const kept = attempt(() => JSON.parse(sessionStorage.getItem(OFFER) ?? ""));
  attempt(() => sessionStorage.removeItem(OFFER));
  return kept?.address === location.href ? kept.home : undefined;
}

function entryKeys() {
  return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
}

/** The latest first. */
export function entries() {
  const keys = attempt(entryKeys) ?? [];
  return keys.flatMap((key) => readEntry(key) ?? []).sort((a, b) => b.savedAt - a.savedAt);
}

/** Every entry as it is stored, readable or not; nothing if storage is forbidden. */
export function storedText() {
  const texts = attempt(() => entryKeys().map((key) => localStorage.getItem(key)));
  return texts?.join();
}

/** @returns {Record<string, number>} by hash, when each stored file was first seen to be unused */
export function readUnusedSince() {
  return attempt(() => JSON.parse(localStorage.getItem(UNUSED_FILES) ?? "")) ?? {};
}

/** @param {Record<string, number>} times */
export function writeUnusedSince(times) {
  attempt(() => localStorage.setItem(UNUSED_FILES, JSON.stringify(times)));
}

/**
 * Become the one tab that writes to an entry, if no other is; with no key, let go of the one held.
 * @param {string | undefined} key
 */
export function claim(key) {
  if (key && held?.key === key) return;
  held?.release();
  held = undefined;
  const claimed = ++claims;
  if (!key) return;
  const take = (/** @type {() => void} */ release) => {
    if (claimed === claims && !held) held = { key, release };
    else release();
  };
  // Just after a reload the page before may not have let go yet, hence a short wait. Not at the first try:
  // while the page is busy starting, the wait can run out with the lock free.
  const wait = () => lock(key, { signal: AbortSignal.timeout(RELOAD_WAIT_MS) }, take);
  lock(key, { ifAvailable: true }, take, wait);
}

/**
 * Neither callback is called where the browser has no locks.
 * @param {string} key
 * @param {LockOptions} options
 * @param {(release: () => void) => void} onGranted
 * @param {() => void} [onBusy] for the option `ifAvailable`
 */
function lock(key, options, onGranted, onBusy) {
  const whileHeld = (/** @type {Lock | null} */ granted) => {
    if (!granted) return onBusy?.();
    return new Promise((release) => onGranted(() => release(undefined)));
  };
  navigator.locks?.request(key, options, whileHeld).catch(() => {});
}

export function newKey() {
  return PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** The key of the entry that this tab may write to, if there is one. */
export function heldKey() {
  return held?.key;
}

/** The key of the entry that this tab may write to: a new one if it holds none. */
export function ownKey() {
  if (held) return held.key;
  const entry = { key: newKey(), release: () => {} };
  held = entry;
  // No time limit: on a busy machine it would run out, and leave the entry open to other tabs.
  lock(entry.key, {}, (release) => {
    if (held === entry) entry.release = release;
    else release();
  });
  return entry.key;
}

/** The user's earlier choice, else the browser's language. */
export function preferredLanguage() {
  const stored = attempt(() => localStorage.getItem(LANGUAGE)) ?? "";
  if (definitions.languages.includes(stored)) return stored;
  return navigator.language.toLowerCase().startsWith("it") ? "it" : "en";
}

/** @param {string} lang */
export function keepLanguage(lang) {
  attempt(() => localStorage.setItem(LANGUAGE, lang));
}
