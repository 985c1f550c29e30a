import { settings } from "./settings.js";

/**
 * The base of links for other people, with no query or fragment: the page's own address when it is hosted,
 * the build's setting in the single file.
 * @returns {string}
 */
export function publicAddress() {
  return (settings.singleFile && settings.publicAddress) || location.href.replace(/[?#].*/s, "");
}

/**
 * False in a single file built with no public address and opened from disk: its links name a file on this
 * computer, and whoever offers one must say so.
 * @returns {boolean}
 */
export function hasPublicAddress() {
  return /^https?:/.test(publicAddress());
}
