/** Many sites at once: the "batch" tab. */

import "../batch/batch.css";
import { batchTab } from "../batch/tab.js";

/** @param {import("../workspace.js").Workspace} workspace */
export function mount({ addTab }) {
  addTab({ id: "batch", content: batchTab(), isIndependent: true });
}
