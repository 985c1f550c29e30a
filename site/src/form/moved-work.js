/** Work that is moved to another site: an example says what it left behind, and restored work offers a new project. */

import { fill, h } from "../dom.js";
import { onOutcome } from "../results.js";
import { everythingIn, hasMoved, hasSite, withoutBorrowed } from "../state/borrowed.js";
import { claim, keepOffer, takeOffer } from "../state/storage.js";
import { onChange, state, update, viewFor } from "../state/store.js";
import { button } from "../ui/dialog.js";
import { toast } from "../ui/toast.js";
import { label, t } from "../wording.js";

/**
 * @typedef {import("../state/store.js").State} State
 * @typedef {{project: import("../state/store.js").Project, istat: string | undefined}} Home
 */

const OFFER_ID = "new-project-offer";

/** Whether the work was opened or has had its report, rather than being under way in this tab. */
let isRestored = false;
/** @type {Home | undefined} The restored work before its site was changed. */
let home;
/** @type {string | undefined} The municipality of the latest result. */
let istat;
/** Whether the site, though changed, is known to be in the same municipality. */
let isStillHome = false;

/** @param {State} state */
function inputsOf({ project, active }) {
  return project.cases[active].inputs;
}

/**
 * @param {State} before
 * @param {State} now
 */
function followEdit(before, now) {
  const isSameCase = before.active === now.active && before.project.cases.length === now.project.cases.length;
  const isReordered = before.project.cases.includes(now.project.cases[now.active]);
  const isMove = isSameCase && !isReordered && hasMoved(inputsOf(before), inputsOf(now));
  if (!isMove) {
    // The site was only corrected, and the work has gone on: that is what a later move must spare.
    if (isStillHome) home = undefined;
    return;
  }
  if (home && isStillHome) home.project = before.project;
  isStillHome = false;
  if (!isRestored || home || !hasSite(inputsOf(before))) return;
  home = { project: before.project, istat };
  // From here on the edits go to a new entry, so that the old one stays as it is whatever the answer.
  claim(undefined);
}

/** Only the new site, and what has been stated since, are kept. */
function startNewProject() {
  if (!home) return;
  const { project, active } = state();
  const { cases, ...own } = withoutBorrowed(project, active, everythingIn(home.project));
  const fresh = { cases: [cases[own.active]], title: own.title };
  isRestored = false;
  update({ project: fresh, active: 0, view: viewFor(fresh.cases) }, { kind: "edit" });
}

/**
 * A report must not carry another site's title and ground just because the offer was overlooked.
 * @returns {boolean} whether the offer awaits an answer; if so it is brought into view
 */
export function awaitsAnswer() {
  const offer = document.getElementById(OFFER_ID);
  if (!offer || offer.hidden) return false;
  offer.scrollIntoView({ block: "center" });
  offer.querySelector("button")?.focus();
  toast(t("page_form.moved_answer_first"));
  return true;
}

/** Once its report is written, work that is moved to another town is most likely the next job. */
export function markAsReported() {
  if (!state().borrowed.length) isRestored = true;
}

/** Its listener must come before the one that stores the work. */
export function newProjectOffer() {
  const offer = h("div", { class: "notice offer", id: OFFER_ID, role: "status", hidden: true });
  const settle = () => {
    if (offer.contains(document.activeElement)) document.getElementById("site-place")?.focus();
    home = undefined;
    offer.hidden = true;
  };
  const accept = () => {
    startNewProject();
    settle();
  };
  const decline = () => {
    isRestored = false;
    settle();
  };
  fill(
    offer,
    h("p", {}, label("page_form.moved_offer")),
    button("page_form.moved_new", accept, { class: "primary", "data-moved": "new" }),
    button("page_form.moved_keep", decline, { "data-moved": "keep" }),
  );

  let before = state();
  onChange((now, { kind, leavesExample }) => {
    if (kind === "open" || kind === "navigate") {
      settle();
      home = takeOffer();
      istat = undefined;
      isRestored = !now.borrowed.length && hasSite(inputsOf(now));
    } else if (leavesExample) toast(t("page_form.example_left"));
    else if (kind === "edit") followEdit(before, now);
    else if (now.active !== before.active) settle();
    before = now;
  });
  onOutcome(({ result, isCurrent }) => {
    if (!result || !isCurrent || result.pending.length) return;
    istat = result.site.comune?.istat;
    const namesAnotherTown = result.warnings.some(({ code }) => code === "comune_mismatch");
    isStillHome = istat !== undefined && istat === home?.istat && !namesAnotherTown;
    offer.hidden = !home || isStillHome;
  });
  // A reload must not answer the offer.
  addEventListener("pagehide", () => keepOffer(home));
  return offer;
}
