/**
 * The view of any analysis: its sentence, its inputs, and the parts that Python sends.
 * Its data-analysis-state is "running", "cancelled", "empty", "refused" or "ready".
 */

import { declarationOf, definitions } from "../definitions.js";
import { byId, fill, h } from "../dom.js";
import { goToField } from "../form/field.js";
import { askUntilDone } from "../jobs.js";
import { warningLine } from "../panels/messages.js";
import { showBlocks } from "../render/blocks.js";
import { twinOf } from "../render/controls.js";
import { button } from "../ui/dialog.js";
import { bytesOf } from "../ui/files.js";
import { ProgressLine } from "../ui/progress.js";
import { toast } from "../ui/toast.js";
import { label, t, translated } from "../wording.js";
import { AnalysisForm } from "./form.js";
import { carryOut } from "./outcome.js";

/** @typedef {{input: string | null, message: string}} Fault */

const LOWEST_SHARE_IN_SIGHT = 0.8;

export class AnalysisView {
  /** @type {Record<string, string>} What the view remembers apart from the project. */
  shown = {};
  drawing = new AbortController();
  acting = new AbortController();
  /** Uses of controls take turns, so that each sees the inputs that the one before it left. */
  acts = Promise.resolve();
  progress = new ProgressLine(() => this.cancel());
  /** The example's results are brought into sight, where a long form would hide them. */
  awaitsExample = false;
  /** @type {Element | null} What had the focus when a control was last used. */
  used = null;
  example = button("page_analyses.example", () => this.runExample(), {
    "data-action": "example",
    hidden: true,
  });
  faults = h("div", { class: "analysis-faults", role: "alert" });
  warnings = h("ul", { class: "analysis-warnings" });
  parts = h("div", { class: "analysis-parts", tabindex: -1 });

  /**
   * @param {string} name
   * @param {HTMLElement} element
   */
  constructor(name, element) {
    this.name = name;
    this.element = element;
    this.form = new AnalysisForm(name, definitions.analyses[name].form);
    const intro = h(
      "div",
      { class: "analysis-intro" },
      h("p", {}, label(`${name}_inputs.intro`)),
      this.example,
    );
    const { form, progress, faults, warnings, parts } = this;
    fill(element, intro, form.above, progress.element, faults, warnings, parts, form.below);
    translated(element);
    element.addEventListener("act", (event) => this.use(/** @type {CustomEvent} */ (event).detail));
    element.addEventListener("dragover", (event) => event.preventDefault());
    element.addEventListener("drop", (event) => this.takeDropped(event));
  }

  runExample() {
    this.awaitsExample = true;
    this.act("analyses.example", {});
  }

  showExample() {
    this.awaitsExample = false;
    if (this.parts.getBoundingClientRect().top < innerHeight * LOWEST_SHARE_IN_SIGHT) return;
    (this.warnings.hasChildNodes() ? this.warnings : this.parts).scrollIntoView({ block: "start" });
  }

  /** @param {"running" | "cancelled" | "empty" | "refused" | "ready"} phase */
  enter(phase) {
    this.element.dataset.analysisState = phase;
  }

  /**
   * Results that are out of date must not be read, copied or exported.
   * @param {boolean} isStale
   */
  markStale(isStale) {
    this.parts.inert = isStale;
    this.warnings.inert = isStale;
  }

  /** The case's inputs have changed, or cannot be read. */
  invalidate() {
    this.drawing.abort();
    this.acting.abort();
    this.progress.hide();
    this.enter("running");
  }

  /** Out of sight nothing is redrawn, and old numbers must not show on the way back. */
  clear() {
    this.warnings.replaceChildren();
    return showBlocks(this.parts, []);
  }

  /** Resolves once the view is drawn, or has turned out to need long work, which then goes on. */
  draw() {
    this.drawing.abort();
    this.drawing = new AbortController();
    this.enter("running");
    return new Promise((resolve) => {
      const onProgress = (/** @type {import("../jobs.js").Progress} */ { fraction, text }) => {
        this.markStale(true);
        this.faults.replaceChildren();
        this.progress.show(text || t("page_analyses.computing"), fraction);
        resolve(undefined);
      };
      const params = { analysis: this.name, shown: this.shown };
      askUntilDone("analyses.view", params, { signal: this.drawing.signal, onProgress })
        .then((reply) => reply && this.show(reply))
        .catch((error) => {
          console.error(error);
          return this.show({ errors: [{ code: "failure", input: null, message: t("page.failure") }] });
        })
        .finally(() => resolve(undefined));
    });
  }

  /** @param {import("../runtime/client.js").Reply} reply */
  async show({ result, errors = [] }) {
    const { signal } = this.drawing;
    this.progress.hide();
    const refusals = ownRefusals(result?.faults ?? errors);
    const parts = result?.parts ?? [];
    const isFault = (/** @type {{kind: string}} */ part) => part.kind === "fault";
    const others = this.form.showFaults([...refusals, ...parts.filter(isFault)]);
    fill(this.faults, ...others.map(faultLine));
    this.markStale(!result);
    if (!result) {
      this.enter("refused");
      return;
    }
    this.example.hidden = !result.offersExample;
    fill(this.warnings, ...result.warnings.map(warningLine));
    await showBlocks(
      this.parts,
      parts.filter((/** @type {{kind: string}} */ part) => !isFault(part)),
    );
    if (signal.aborted) return;
    this.recoverFocus();
    if (this.awaitsExample && result.hasData) this.showExample();
    if (result.faults.length) this.enter("refused");
    else this.enter(result.hasData ? "ready" : "empty");
  }

  /** A control that has just been used may be gone, or was inert during long work: the keyboard stays here. */
  recoverFocus() {
    const { used } = this;
    this.used = null;
    if (!(used instanceof HTMLElement) || document.activeElement !== document.body) return;
    const successor = twinOf(used, this.parts) ?? this.parts.querySelector("textarea") ?? this.parts;
    successor.focus({ preventScroll: true });
  }

  cancel() {
    const wasDrawing = this.element.dataset.analysisState === "running";
    this.acting.abort();
    this.progress.hide();
    if (!wasDrawing) return;
    this.drawing.abort();
    this.enter("cancelled");
    const resume = button("page_analyses.resume", () => this.draw());
    fill(this.faults, h("p", {}, label("page_analyses.cancelled"), " ", resume));
    resume.focus();
  }

  /** @param {import("../render/controls.js").Act} act */
  async use({ files = [], ...act }) {
    this.used = document.activeElement?.closest("[data-action]") ?? null;
    const contents = [];
    for (const file of files) {
      const bytes = await bytesOf(file, definitions.limits.attachment);
      if (!bytes) return;
      contents.push(bytes);
    }
    this.act("analyses.act", { ...act, names: files.map(({ name }) => name) }, contents);
  }

  /**
   * @param {string} method
   * @param {object} params
   * @param {Uint8Array[]} [files]
   */
  act(method, params, files) {
    this.acts = this.acts
      .then(() => this.answer(method, params, files))
      .catch((error) => {
        console.error(error);
        this.progress.hide();
        toast(t("page.failure"));
      });
  }

  /**
   * @param {string} method
   * @param {object} params
   * @param {Uint8Array[]} [files]
   */
  async answer(method, params, files) {
    this.acting = new AbortController();
    const reply = await askUntilDone(
      method,
      { analysis: this.name, shown: this.shown, ...params },
      {
        files,
        signal: this.acting.signal,
        onProgress: ({ fraction, text }) =>
          this.progress.show(text || t("page_analyses.computing"), fraction),
      },
    );
    if (!reply) return;
    this.progress.hide();
    if (reply.errors) {
      // It stays until the next change: the control still holds the value that was refused.
      fill(this.faults, ...reply.errors.map(faultLine));
      this.faults.scrollIntoView({ block: "nearest" });
      return;
    }
    this.faults.replaceChildren();
    Object.assign(this.shown, reply.result.shown);
    await carryOut(reply);
    if (Object.keys(reply.result.shown).length) await this.draw();
  }

  /**
   * A file dropped anywhere on the view goes to its first input of files, or else to its first file button.
   * @param {DragEvent} event
   */
  takeDropped(event) {
    const files = event.dataTransfer?.files;
    const input = /** @type {HTMLInputElement | null} */ (this.element.querySelector("input[type=file]"));
    if (!files?.length || !input || event.defaultPrevented) return;
    event.preventDefault();
    input.files = files;
    input.dispatchEvent(new Event("change"));
  }
}

/**
 * What the page itself refuses is said once, over the view. Only a missing site is not, since some views need none.
 * @param {import("../runtime/client.js").Problem[]} refusals
 * @returns {Fault[]}
 */
function ownRefusals(refusals) {
  if (refusals.some(({ code }) => code === "no_site")) return [{ input: null, message: t("page.no_site") }];
  const saidByPage = byId("faults").textContent;
  return refusals.filter(({ message }) => !saidByPage.includes(h("span", {}, message).textContent));
}

/** @param {Fault} fault */
function faultLine({ input, message }) {
  if (!input || !declarationOf(input)) return h("p", {}, message);
  const about = h("strong", {}, `${t(`inputs.${input}`)}: `);
  const goTo = button("page.go_to_input", () => goToField(input), { class: "link" });
  return h("p", {}, about, message, " ", goTo);
}
