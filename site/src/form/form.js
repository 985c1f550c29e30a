/** The inputs, in the order of a report, with the rare ones collapsed. */

import { definitions } from "../definitions.js";
import { byId, fill, h, newId } from "../dom.js";
import { onOutcome } from "../results.js";
import { inputs, onChange, setInputs } from "../state/store.js";
import { button } from "../ui/dialog.js";
import { toast } from "../ui/toast.js";
import { label, t } from "../wording.js";
import { reviewAssumptions } from "./assumptions.js";
import { casePicker } from "./case-picker.js";
import { coordinateFields, gridNotice } from "./coordinates.js";
import { field, goToField } from "./field.js";
import { guideButton } from "./guides.js";
import { newProjectOffer } from "./moved-work.js";

/** Where the place search, and the municipality of the site, go. */
export const siteSearch = h("div");
export const sitePlace = h("div");

/**
 * @param {string} columns a class that says how the width is shared
 * @param {...HTMLElement} fields
 */
function row(columns, ...fields) {
  return h("div", { class: `row ${columns}` }, ...fields);
}

/**
 * Not a fieldset: browsers disagree on where a legend goes in a grid.
 * @param {string} group
 * @param {HTMLElement | undefined} beside goes at the end of the title's line
 * @param {...HTMLElement} content
 */
function section(group, beside, ...content) {
  const title = h("span", { class: "group-title", id: newId() }, label(`inputs.group_${group}`));
  const head = h("div", { class: "group-head" }, title, beside);
  return h("div", { class: "group", role: "group", "aria-labelledby": title.id }, head, ...content);
}

/** @param {string} name */
function isChanged(name) {
  return name in inputs() && inputs()[name] !== definitions.inputs[name].default;
}

/**
 * Collapsed, it counts the inputs inside that are not at their default, so that none acts unseen.
 * @param {string} key
 * @param {string[]} names
 */
function collapsed(key, names) {
  const count = h("span", { class: "count" });
  const fields = names.map((name) => field(name, { showsHelp: true }));
  const details = h("details", { class: "more" }, h("summary", {}, label(key), count), ...fields);
  details.addEventListener("reveal", () => {
    details.open = true;
  });
  onChange(() => {
    const changed = names.filter(isChanged).length;
    const title = changed ? t("page.changed", { count: changed }) : "";
    if (count.title !== title) Object.assign(count, { title, textContent: changed || "" });
  });
  onOutcome(({ errors }) => {
    if (errors.some(({ input }) => names.includes(input ?? ""))) details.open = true;
  });
  return details;
}

function referencePeriod() {
  const value = h("span", { "data-result": "vr", tabindex: 0, role: "button" }, "–");
  onOutcome(({ result }) => {
    const text = result?.vr ?? "–";
    if (value.textContent !== text) value.textContent = text;
  });
  return h("span", { class: "derived" }, label("page.vr"), " ", value, " ", label("inputs.unit_years"));
}

/** The key to the fields' dashed borders, and the way to settle them all at once. */
function assumedKey() {
  const key = h("button", {
    type: "button",
    class: "link assumed-key",
    id: "assumed-key",
    hidden: true,
    "aria-haspopup": "dialog",
    onclick: reviewAssumptions,
  });
  onOutcome(({ result }) => {
    const count = result?.assumed.length ?? 0;
    const text = t(count === 1 ? "page_form.assumed_one" : "page_form.assumed_count", { count });
    if (key.textContent !== text) key.textContent = text;
    key.hidden = !count;
  });
  return key;
}

/** The usual category is the least cautious, so it must not pass for a choice. */
function assumedSoil() {
  const confirm = () => {
    setInputs({ soil: definitions.inputs.soil.usual });
    goToField("soil");
  };
  const note = h(
    "p",
    { class: "assumed", id: "assumed-soil" },
    label("page.soil_assumed"),
    " ",
    button("page.confirm", confirm, { class: "link" }),
  );
  onChange(() => {
    const isGiven = "soil" in inputs() || "profile" in inputs();
    if (note.hidden !== isGiven) note.hidden = isGiven;
  });
  return note;
}

/** On a phone the results, and their warnings, are under the whole form. */
function wayToResults() {
  const count = h("span", { class: "count", hidden: true });
  const onclick = () => {
    byId("results").focus({ preventScroll: true });
    byId("results").scrollIntoView();
  };
  onOutcome(({ result }) => {
    const text = result?.warnings.length ? `${t("page.warnings")}: ${result.warnings.length}` : "";
    if (count.textContent !== text) Object.assign(count, { textContent: text, hidden: !text });
  });
  return h("button", { type: "button", class: "to-results", onclick }, label("page.results"), " ↓", count);
}

/**
 * @param {string} name
 * @param {string} guide
 */
function guided(name, guide) {
  return field(name, { beside: guideButton(guide) });
}

/**
 * Outside a field, the browser's own undo would change the one last typed in, which may be out of sight.
 * @param {KeyboardEvent} event
 */
function refuseUnseenUndo(event) {
  const isUndo = (event.ctrlKey || event.metaKey) && ["z", "y"].includes(event.key.toLowerCase());
  if (!isUndo || document.activeElement?.matches(":read-write")) return;
  event.preventDefault();
  toast(t("page_form.undo_by_back"));
}

export function mountForm() {
  addEventListener("keydown", refuseUnseenUndo);
  const form = byId("form");
  form.addEventListener("submit", (event) => event.preventDefault());
  fill(
    form,
    casePicker(),
    section(
      "site",
      assumedKey(),
      gridNotice(),
      siteSearch,
      newProjectOffer(),
      coordinateFields(),
      sitePlace,
      collapsed("page.more_site", ["crs", "interpolation", "island", "tr", "hazard"]),
    ),
    section(
      "structure",
      referencePeriod(),
      row("structure", field("vn"), field("use_class"), field("code")),
      collapsed("page.more_structure", ["cu", "strategy", "vr_floor"]),
    ),
    section(
      "ground",
      undefined,
      guided("soil", "profile"),
      assumedSoil(),
      row("topography", guided("topo", "relief"), field("h_ratio")),
    ),
    section(
      "spectrum",
      undefined,
      row("halves", guided("q", "behaviour"), guided("period", "building")),
      guided("work", "works"),
      collapsed("page.more_spectrum", [
        "damping",
        "qv",
        "q_sld",
        "qv_sld",
        "vertical_floor",
        "vertical_start",
      ]),
    ),
    wayToResults(),
  );
}
