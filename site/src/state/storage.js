/**
 * The user's work, kept in this browser: one entry a project, in the format of the project file.
 *
 * A tab writes only to an entry whose lock it holds. A link, an example, or an entry that another tab has open
 * gets a new entry at its first edit, so nothing is ever overwritten by someone else's work.
 */

import { definitions } from "../definitions.js";

/**
 * @typedef {import("./store.js").Project} Project
 * @typedef {{key: string, savedAt: number, project: Project}} Entry
 */

const PREFIX = "spettri.project.";
const LANGUAGE = "spettri.lang";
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

/**
 * @param {string | undefined} key
 * @returns {Entry | undefined} nothing for an entry that is gone, damaged or of a newer format
 */
export function readEntry(key) {
  return attempt(() => {
    const { version, savedAt, project } = JSON.parse(localStorage.getItem(key ?? "") ?? "");
    const isCase = (/** @type {any} */ one) =>
      typeof one.name === "string" && Object.values(one.inputs).every((value) => typeof value === "string");
    const isWhole =
      version === definitions.projectVersion && project.cases.length && project.cases.every(isCase);
    return key && isWhole ? { key, savedAt, project } : undefined;
  });
}

/** The latest first. */
export function entries() {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
  return keys.flatMap((key) => readEntry(key) ?? []).sort((a, b) => b.savedAt - a.savedAt);
}

/** @param {string} key */
export function forget(key) {
  attempt(() => localStorage.removeItem(key));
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
  // Just after a reload the page before may not have let go yet, hence the short wait.
  lock(key, { signal: AbortSignal.timeout(RELOAD_WAIT_MS) }, (release) => {
    if (claimed === claims && !held) held = { key, release };
    else release();
  });
}

/**
 * @param {string} key
 * @param {LockOptions} options
 * @param {(release: () => void) => void} onGranted never called where the browser has no locks
 */
function lock(key, options, onGranted) {
  const whileHeld = () => new Promise((release) => onGranted(() => release(undefined)));
  navigator.locks?.request(key, options, whileHeld).catch(() => {});
}

/**
 * @param {Project} project
 * @returns {string | undefined} its key, or nothing if it could not be stored
 */
export function save(project) {
  if (!held) {
    const entry = { key: PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-"), release: () => {} };
    held = entry;
    // No time limit: on a busy machine it would run out, and leave the entry open to other tabs.
    lock(entry.key, {}, (release) => {
      if (held === entry) entry.release = release;
      else release();
    });
  }
  const { key } = held;
  return attempt(() => {
    localStorage.setItem(
      key,
      JSON.stringify({ version: definitions.projectVersion, savedAt: Date.now(), project }),
    );
    return key;
  });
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
