/** Modal dialogs. */

import { h, newId } from "../dom.js";
import { onChange } from "../state/store.js";
import { label, translated } from "../wording.js";

// What a dialog shows belongs to the project that was open.
onChange((_, { kind }) => {
  if (kind !== "navigate" && kind !== "open") return;
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
});

/**
 * A closed dialog, added to the page. Open it with `element.showModal()`.
 * @param {import("../dom.js").Child} title
 * @param {string} [className] "wide" for two columns
 */
export function createDialog(title, className = "") {
  const heading = h("h2", { id: newId() }, title);
  const body = h("div", { class: "dialog-body" });
  const footer = h("div", { class: "dialog-footer" });
  const close = () => element.close();
  const cross = h(
    "button",
    { type: "button", class: "icon", "data-t-aria-label": "page.close", onclick: close },
    "×",
  );
  /** @type {HTMLDialogElement} */
  const element = h(
    "dialog",
    {
      class: className,
      "aria-labelledby": heading.id,
      onpointerdown: (/** @type {Event} */ event) => event.target === element && close(),
    },
    h("div", { class: "dialog-head" }, heading, translated(cross)),
    body,
    footer,
    h("div", { class: "toasts", role: "status" }),
  );
  document.body.append(element);
  return { element, heading, body, footer, close };
}

/**
 * @param {string} key of its wording
 * @param {(event: MouseEvent) => unknown} onclick
 * @param {Parameters<typeof h>[1]} [attributes]
 */
export function button(key, onclick, attributes = {}) {
  return h("button", { type: "button", onclick, ...attributes }, label(key));
}
