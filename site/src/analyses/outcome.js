/** Carries out what an analysis answers to the use of a control. See Outcome in spettri/analyses/hooks.py. */

import { byId, fill, h } from "../dom.js";
import { showBlocks } from "../render/blocks.js";
import { checkInputs, takeFiles } from "../state/attachments.js";
import { openProject, setInputs } from "../state/store.js";
import { failureText } from "../ui/attaching.js";
import { createDialog } from "../ui/dialog.js";
import { saveFile } from "../ui/files.js";
import { toast } from "../ui/toast.js";

/** @type {{dialog: ReturnType<typeof createDialog>, content: HTMLElement} | undefined} */
let working;

/**
 * @param {string} title
 * @param {import("../render/blocks.js").Block[]} blocks
 */
async function showDialog(title, blocks) {
  if (!working) {
    working = { dialog: createDialog("", "explanation working-out"), content: h("div") };
    working.dialog.body.append(working.content);
  }
  fill(working.dialog.heading, title);
  working.dialog.element.showModal();
  await showBlocks(working.content, blocks);
}

/** @param {import("../runtime/client.js").Reply} reply */
export async function carryOut({ result, file }) {
  await takeFiles(result.attachments);
  try {
    if (result.attachments.length && !result.project) checkInputs(result.inputs);
  } catch (error) {
    return toast(failureText(error));
  }
  if (result.project) {
    openProject(result.project);
    // The button that opened it is now out of sight.
    byId("results").focus({ preventScroll: true });
  }
  if (Object.keys(result.inputs).length) setInputs(result.inputs);
  if (file) saveFile(file, result.download);
  if (result.message) toast(result.message);
  if (result.event) document.dispatchEvent(new Event(`spettri:${result.event}`));
  if (result.dialog) await showDialog(result.dialog[0], result.dialog[1]);
}
