/** Why the results are stale, and the warnings that go with them. */

import { declarationOf } from "../definitions.js";
import { byId, fill, h } from "../dom.js";
import { goToField, hasField } from "../form/field.js";
import { onOutcome, refresh } from "../results.js";
import { inputs, onChange, setInputs, setView, update, viewValue } from "../state/store.js";
import { button } from "../ui/dialog.js";
import { t } from "../wording.js";

/** @typedef {import("../runtime/client.js").Problem} Problem */

const NEED_SITE_RESPONSE = ["soil_unclassified", "velocity_inversion"];

/** @param {Problem} problem */
function leadsToSiteResponse({ code }) {
  return code === "soil_unclassified" || code === "adopted_stale";
}

/** @param {Problem} problem */
function remedy({ code, input }) {
  const { lat = "", lon = "" } = inputs();
  if (code === "link") return button("page.link_accept", () => update({ linkFaults: [] }, { kind: "view" }));
  if (code === "failure") return button("page.retry", () => refresh());
  if (code === "swapped_coordinates") return button("page.swap", () => setInputs({ lat: lon, lon: lat }));
  if (code === "unknown_input" || code === "misspelt_input") {
    const unknown = Object.keys(inputs()).filter((name) => !declarationOf(name));
    return button("page.remove_unknown", () =>
      setInputs(Object.fromEntries(unknown.map((name) => [name, ""]))),
    );
  }
  if (input === "adopted") {
    const drop = button("page_analyses.drop_adopted", () => setInputs({ adopted: "" }), {
      "data-adopted": "drop",
    });
    return code === "adopted_damaged" ? drop : remedies(toSiteResponse(), drop);
  }
  if (!input || !hasField(input)) return undefined;
  if (code === "no_site") return button("page.start", () => goToField(inputs().crs ? input : "comune"));
  const correct = button("page.correct", () => goToField(input));
  return code === "soil_unclassified" ? remedies(correct, toSiteResponse()) : correct;
}

/** @param {HTMLElement[]} buttons */
function remedies(...buttons) {
  return h("span", { class: "toolbar" }, ...buttons);
}

/** @param {string} [style] */
function toSiteResponse(style = "") {
  const attributes = { class: style, "data-adopted": "open" };
  return button("page_analyses.site_response", () => setView({ tab: "response" }), attributes);
}

/** @param {Problem} problem */
function faultLine(problem) {
  if (problem.code === "no_site") {
    const prompt = t(inputs().crs ? "page.no_site_projected" : "page.no_site");
    return h("li", {}, h("span", {}, prompt), remedy(problem));
  }
  const about = declarationOf(problem.input) && h("strong", {}, `${t(`inputs.${problem.input}`)}: `);
  return h("li", {}, h("span", {}, about, problem.message), remedy(problem));
}

/** @param {import("../results.js").Warning} warning */
export function warningLine({ code, input, message, advice, clause }) {
  return h(
    "li",
    { "data-warning": code },
    h("strong", {}, message),
    ` ${advice} `,
    clause && h("span", { class: "clause" }, clause),
    " ",
    input && hasField(input) && button("page.go_to_input", () => goToField(input), { class: "link" }),
    " ",
    (input === "adopted" || NEED_SITE_RESPONSE.includes(code)) && toSiteResponse("link"),
  );
}

/**
 * @param {HTMLElement} results
 * @param {boolean} isStale
 */
function markStale(results, isStale) {
  if (results.classList.contains("stale") === isStale) return;
  results.classList.toggle("stale", isStale);
  for (const part of results.querySelectorAll(".panel:not(.independent), .warnings")) {
    part.toggleAttribute("inert", isStale);
  }
}

export function mountMessages() {
  const faults = byId("faults");
  const warnings = byId("warnings");
  const results = byId("results");
  let shownFaults = "[]";
  let shownWarnings = "[]";
  let isSameWork = false;
  onChange((_, { kind }) => {
    if (kind === "open" || kind === "navigate") isSameWork = false;
  });
  onOutcome(({ result, errors }) => {
    isSameWork ||= Boolean(result);
    markStale(results, !result);
    // Dimmed results help while a value is being typed; those of another project would only mislead.
    results.classList.toggle("blank", !isSameWork);
    // Site response is the way out of these faults, so there they must not cover the view.
    const isMending = !result && viewValue("tab") === "response" && errors.every(leadsToSiteResponse);
    results.classList.toggle("mending", isMending);
    if (JSON.stringify(errors) !== shownFaults) {
      shownFaults = JSON.stringify(errors);
      const isStart = errors.every(({ code }) => code === "no_site");
      faults.classList.toggle("start", isStart);
      const reason = isSameWork ? "page.stale" : "page.no_results";
      const title = h("p", { class: "faults-title" }, t(isStart ? "page.no_site_title" : reason));
      // The button that mended a fault goes away with it.
      if (faults.contains(document.activeElement)) results.focus({ preventScroll: true });
      fill(faults, ...(errors.length ? [title, h("ul", {}, ...errors.map(faultLine))] : []));
    }
    if (result && JSON.stringify(result.warnings) !== shownWarnings) {
      shownWarnings = JSON.stringify(result.warnings);
      warnings.hidden = !result.warnings.length;
      const title = h("h2", {}, `${t("page.warnings")} (${result.warnings.length})`);
      fill(warnings, title, h("ul", {}, ...result.warnings.map(warningLine)));
    }
  });
}
