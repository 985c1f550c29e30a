/** Which municipality the site is in, and its seismic zone: always on show under the coordinates. */

import { h } from "../dom.js";
import { onOutcome } from "../results.js";
import { setInputsOf, state } from "../state/store.js";
import { button } from "../ui/dialog.js";
import { language, t } from "../wording.js";
import { goToCentre } from "./site.js";

/** @type {Map<string, Intl.DateTimeFormat>} By language. Making one is slow. */
const monthFormats = new Map();

/** @param {string} month such as "2025-05" */
function monthText(month) {
  const lang = language();
  const format = monthFormats.get(lang) ?? new Intl.DateTimeFormat(lang, { month: "long", year: "numeric" });
  monthFormats.set(lang, format);
  return format.format(new Date(`${month}-15`));
}

/**
 * @param {any} comune as in the JSON result
 * @param {string[]} codes of the warnings
 */
function comuneLines(comune, codes) {
  let lead = "site_in";
  if (codes.some((code) => code.startsWith("town_centre"))) lead = "centre_of";
  if (codes.includes("at_sea")) lead = "off_coast";
  const zone = comune.zone ? t("page_places.zone", { zone: comune.zone }) : t("page_places.zone_unknown");
  const details = [
    comune.region.split("/")[0],
    t("page_places.istat", { istat: comune.istat }),
    comune.zone && t("page_places.zone_date", { date: monthText(comune.zone_date) }),
    comune.near_border_with && t("page_places.near_border_with", { comune: comune.near_border_with }),
  ];
  const name = h("strong", {}, `${comune.name} (${comune.province_code})`);
  return [
    h("p", {}, `${t(`page_places.${lead}`)} `, name, " · ", h("span", { class: "zone" }, zone)),
    h("p", { class: "note" }, details.filter(Boolean).join(" · ")),
  ];
}

/** @param {any} comune */
function remedies(comune) {
  // The name is corrected, and the site stays: an example is not left behind.
  const adopt = () => setInputsOf([state().active], { comune: `${comune.name} (${comune.province_code})` });
  return h(
    "div",
    { class: "notice" },
    h("p", {}, t("page_places.mismatch")),
    comune && button("page_places.adopt_comune", adopt, { class: "link" }),
    button("page_places.go_to_centre", goToCentre, { class: "link" }),
  );
}

/** @param {import("../results.js").Result} result */
function lines({ site, pending, warnings }) {
  const codes = warnings.map(({ code }) => code);
  if (site.lat === null) return [];
  const mismatch = codes.includes("comune_mismatch") ? [remedies(site.comune)] : [];
  if (site.comune) return [...comuneLines(site.comune, codes), ...mismatch];
  const outside = codes.find((code) => code === "abroad" || code === "open_sea");
  const key = outside ?? (pending.length && !codes.includes("place_unchecked") ? "finding" : "not_checked");
  return [h("p", {}, h(outside ? "strong" : "span", {}, t(`page_places.${key}`))), ...mismatch];
}

export function placeLine() {
  const element = h("div", { id: "site-place", class: "place-line", role: "status", tabindex: -1 });
  onOutcome(({ result }) => {
    const next = h("div", {}, ...(result ? lines(result) : []));
    // Unchanged text is left alone, or a screen reader would repeat it at every keystroke.
    if (next.textContent === element.textContent) return;
    if (element.contains(document.activeElement)) element.focus();
    element.replaceChildren(...next.children);
  });
  return element;
}
