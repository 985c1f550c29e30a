/** Saving files, and taking them from the user. */

import { definitions } from "../definitions.js";
import { h } from "../dom.js";
import { ask } from "../results.js";
import { isWebKit } from "../runtime/platform.js";
import { state } from "../state/store.js";
import { label, t } from "../wording.js";
import { toast } from "./toast.js";

const KEEP_ADDRESS_MS = 60_000;

/**
 * @param {BlobPart} content
 * @param {string} name
 */
export function saveFile(content, name) {
  const address = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  h("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), KEEP_ADDRESS_MS);
}

/** What the files of the case on show are named after. */
export function caseTitle() {
  const { project, active } = state();
  return [project.title, project.cases[active].name].filter(Boolean).join(" ");
}

/**
 * As `ask`, but a refusal or a failure is told to the user, and gives nothing.
 * @param {string} method
 * @param {object} [params]
 * @param {Uint8Array[]} [files]
 * @param {(problem: import("../runtime/client.js").Problem) => unknown} [onRefusal] called before it is told
 */
export async function askOrTell(method, params, files, onRefusal) {
  try {
    const reply = await ask(method, params, files);
    if (!reply.errors) return reply;
    onRefusal?.(reply.errors[0]);
    toast(reply.errors[0].message);
  } catch (error) {
    console.error(error);
    toast(t("page.failure"));
  }
  return undefined;
}

/**
 * Save the file that a Python function makes as Download(content, {"name": …}).
 * @param {string} method
 * @param {object} [params]
 */
export async function download(method, params = {}) {
  const reply = await askOrTell(method, { name: caseTitle(), ...params });
  if (reply?.file) saveFile(reply.file, reply.result.name);
}

/**
 * The file's bytes; nothing, and a message, past the size limit.
 * @param {File} file
 * @param {number} [limit] in bytes
 */
export async function bytesOf(file, limit = definitions.limits.file) {
  if (file.size <= limit) return new Uint8Array(await file.arrayBuffer());
  toast(t("errors.file_too_large", { limit: limit / 1e6 }));
  return undefined;
}

/**
 * A button that asks for a file.
 * @param {string} key of its wording
 * @param {string} accept
 * @param {(file: File) => unknown} onFile
 */
export function fileButton(key, accept, onFile) {
  // iOS greys out the files whose extension it does not know, such as .kml.
  const isFilterSafe = !isWebKit || !accept.includes(".");
  const input = h("input", { type: "file", accept: isFilterSafe && accept, hidden: true });
  input.addEventListener("change", () => {
    const [file] = input.files ?? [];
    input.value = "";
    if (file) onFile(file);
  });
  return h(
    "span",
    { class: "file" },
    h("button", { type: "button", onclick: () => input.click() }, label(key)),
    input,
  );
}

/**
 * Take the files dropped on an element, unless one inside it already has.
 * @param {HTMLElement} element
 * @param {(file: File) => unknown} onFile
 */
export function acceptDrops(element, onFile) {
  element.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  element.addEventListener("drop", (event) => {
    const [file] = event.dataTransfer?.files ?? [];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    onFile(file);
  });
}
