/** Short messages that need no answer. */

import { byId, h } from "../dom.js";

const SHOWN_MS = 4000;
const MS_PER_CHARACTER = 45;

/** @param {string} text marked text */
export function toast(text) {
  const message = h("div", { class: "toast" }, text);
  // Outside an open dialog it would be dimmed, and unheard by screen readers.
  const inDialog = [...document.querySelectorAll("dialog[open] > .toasts")].at(-1);
  (inDialog ?? byId("toasts")).replaceChildren(message);
  setTimeout(() => message.remove(), SHOWN_MS + MS_PER_CHARACTER * text.length);
}
