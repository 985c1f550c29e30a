/** The History tab: the ZS9 zone, the catalogue's earthquakes, and the user's table of intensities. */

import { fill, h, newId } from "../dom.js";
import { field, goToField } from "../form/field.js";
import { showBlocks } from "../render/blocks.js";
import { ask, onOutcome } from "../results.js";
import { setInputs, setView } from "../state/store.js";
import { button } from "../ui/dialog.js";
import { acceptDrops, askOrTell, bytesOf, fileButton } from "../ui/files.js";
import { label, t, translated } from "../wording.js";

const DBMI = "https://emidius.mi.ingv.it/CPTI15-DBMI15/";

/** @param {File} file */
async function openIntensities(file) {
  const bytes = await bytesOf(file);
  const text = bytes && (await askOrTell("places.intensities_file", {}, [bytes]))?.result;
  if (text) setInputs({ intensities: text });
}

function intensitiesField() {
  const element = field("intensities", { showsHelp: true });
  const box = /** @type {HTMLTextAreaElement} */ (element.querySelector("textarea"));
  const fault = h("p", { class: "message", id: newId(), role: "status" });
  box.setAttribute("aria-describedby", `${fault.id} ${box.getAttribute("aria-describedby")}`);
  box.after(fault);
  acceptDrops(element, openIntensities);
  const showFault = (/** @type {string} */ message) => {
    fill(fault, message);
    box.setAttribute("aria-invalid", String(message !== ""));
    box.placeholder = t("page_places.intensities_placeholder");
  };
  return { element, showFault };
}

/**
 * @param {() => void} showOnMap
 * @returns {import("../panels/tabs.js").Tab}
 */
export function historyTab(showOnMap) {
  const [events, observed] = [h("div", { class: "history-blocks" }), h("div", { class: "history-blocks" })];
  const intensities = intensitiesField();
  const content = h(
    "div",
    { class: "view view-history" },
    h(
      "div",
      { class: "history-inputs" },
      h("div", { class: "row halves" }, field("history_radius"), field("history_magnitude")),
      button("page_places.show_on_map", showOnMap),
      button("page_places.add_intensities", () => goToField("intensities")),
    ),
    events,
    h("h2", {}, label("page_places.observed")),
    field("intensities_place"),
    intensities.element,
    h(
      "div",
      { class: "toolbar" },
      fileButton("page_places.intensities_file", ".txt,.csv,.tsv,.xlsx", openIntensities),
      h("a", { href: DBMI, target: "_blank", rel: "noreferrer" }, label("page_places.dbmi")),
    ),
    observed,
  );
  content.addEventListener("reveal", () => setView({ tab: "history" }));
  onOutcome(({ result }) => {
    for (const blocks of [events, observed]) blocks.inert = !result;
  });
  return {
    id: "history",
    content: translated(content),
    // Its own inputs must stay within reach while one of them is at fault.
    isIndependent: true,
    async render() {
      const { result } = await ask("places.history");
      if (!result) return;
      intensities.showFault(result.fault);
      await Promise.all([showBlocks(events, result.blocks), showBlocks(observed, result.observed)]);
    },
  };
}
