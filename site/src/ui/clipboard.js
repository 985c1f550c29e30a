/** Copying, also where the Clipboard API is not allowed, as on a plain http address. */

import { t } from "../wording.js";
import { toast } from "./toast.js";

/**
 * @param {Record<string, string>} contents by media type
 * @param {string} confirmation
 */
export async function copy(contents, confirmation) {
  const pairs = Object.entries(contents);
  let isCopied = false;
  try {
    const blobs = pairs.map(([type, text]) => [type, new Blob([text], { type })]);
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    isCopied = true;
  } catch {
    const supply = (/** @type {ClipboardEvent} */ event) => {
      for (const [type, text] of pairs) event.clipboardData?.setData(type, text);
      event.preventDefault();
      isCopied = true;
    };
    document.addEventListener("copy", supply);
    document.execCommand("copy");
    document.removeEventListener("copy", supply);
  }
  toast(isCopied ? confirmation : t("page.not_copied"));
}
