/** The guides: each opens from the input that it fills, and shows its working as its own inputs change. */

import { withLocalMark } from "../decimals.js";
import { definitions } from "../definitions.js";
import { fill, h, painted, plain } from "../dom.js";
import { showBlocks } from "../render/blocks.js";
import { ask, onOutcome } from "../results.js";
import { inputs, onChange, setInputs, state } from "../state/store.js";
import { button, createDialog } from "../ui/dialog.js";
import { toast } from "../ui/toast.js";
import { label, t } from "../wording.js";
import { field, fieldOf } from "./field.js";
import { layerEditor } from "./layers.js";

/** @typedef {import("../definitions.js").Values} Values */

/** The groups of inputs in each guide, where it is not just the one of its name. */
const GROUPS = /** @type {Record<string, string[]>} */ ({ works: ["works", "liquefaction"] });
/** These have their control in the main form. */
const IN_FORM = ["work"];

/** @param {string} id of a guide */
function groupsOf(id) {
  return GROUPS[id] ?? [id];
}

/** @param {string} group */
function inputsOf(group) {
  return Object.keys(definitions.inputs).filter(
    (name) => definitions.inputs[name].group === group && !IN_FORM.includes(name),
  );
}

/** @param {string[]} names */
function takeAway(names) {
  setInputs(Object.fromEntries(names.map((name) => [name, ""])));
}

/**
 * What a guide gives and the form overrides.
 * @param {Values} gives
 * @returns {Values}
 */
function overridden(gives) {
  return Object.fromEntries(Object.entries(gives).filter(([name]) => name in inputs()));
}

/** @param {Values} values by input */
function inWords(values) {
  const sentences = Object.entries(values).map(([name, value]) => {
    const quantity = `${value} ${definitions.inputs[name].unit}`.trim();
    return `${t(`inputs.${name}`)}: ${quantity}.`;
  });
  return sentences.join(" ");
}

/** @param {string[]} groups */
function controlsOf(groups) {
  return groups.flatMap((group, index) => [
    index > 0 && h("h3", {}, label(`inputs.group_${group}`)),
    ...inputsOf(group).map((name) => (name === "profile" ? layerEditor() : field(name, { showsHelp: true }))),
  ]);
}

/** A guide's dialog. Its result replaces the form's value when it is finished, unless the user keeps that. */
class Guide {
  working = h("div");
  warnings = h("div");
  verdict = h("p", { class: "verdict", role: "status" });
  /** Counts the requests, so that only the latest one's answer is shown. */
  asked = 0;
  /** @type {Promise<Values> | undefined} What it gave when it was opened. Unset once it has been left. */
  gaveAtFirst;

  /** @param {string} id */
  constructor(id) {
    const groups = groupsOf(id);
    this.id = id;
    this.names = groups.flatMap(inputsOf);
    this.dialog = createDialog(label(`inputs.group_${id}`), `wide guide guide-${id}`);
    this.hint = h("p", { class: "note" }, label(`page.guide_${id}_hint`));
    this.keep = button("page_form.guide_keep", () => this.leave(), {
      "data-guide-end": "keep",
      hidden: true,
    });
    fill(
      this.dialog.body,
      h("div", { class: "guide-inputs" }, ...controlsOf(groups)),
      h("div", { class: "guide-working" }, this.hint, this.warnings, this.working),
    );
    fill(
      this.dialog.footer,
      this.verdict,
      button("page.guide_clear", () => takeAway(this.names)),
      this.keep,
      button("page.done", () => this.finish(), { class: "primary", "data-guide-end": "done" }),
    );
    const { element } = this.dialog;
    element.addEventListener("reveal", () => element.open || this.open());
    element.addEventListener("close", () => {
      if (element.open) return;
      // Old numbers must not show when it is next opened.
      this.asked += 1;
      showBlocks(this.working, []);
      this.applyIfChanged();
    });
    onChange((_, { kind }) => {
      if (kind === "open" || kind === "navigate") this.gaveAtFirst = undefined;
    });
    onOutcome(({ result }) => {
      this.showWarnings(result?.warnings ?? []);
      return element.open && this.showWorking();
    });
  }

  open() {
    this.dialog.element.showModal();
    this.gaveAtFirst = this.showWorking();
  }

  leave() {
    this.gaveAtFirst = undefined;
    this.dialog.close();
  }

  async finish() {
    const gives = await this.latestGives();
    if (!this.dialog.element.open) return;
    takeAway(Object.keys(gives));
    this.leave();
  }

  /** Closing it in any other way finishes it too, unless it was only looked at. */
  async applyIfChanged() {
    const gaveAtFirst = this.gaveAtFirst;
    if (!gaveAtFirst) return;
    const { active } = state();
    const gave = await gaveAtFirst;
    const gives = await this.latestGives();
    if (this.gaveAtFirst !== gaveAtFirst || state().active !== active) return;
    const changed = Object.entries(overridden(gives)).filter(([name, value]) => value !== gave[name]);
    if (!changed.length) return;
    takeAway(changed.map(([name]) => name));
    toast(`${inWords(Object.fromEntries(changed))} ${t("page_form.guide_applied")}`);
  }

  /**
   * Pasted layers may still be on their way when the guide is closed.
   * @returns {Promise<Values>}
   */
  async latestGives() {
    const askedWith = inputs();
    const { result } = await ask("guides.working", { guide: this.id });
    if (inputs() !== askedWith) return this.latestGives();
    return result?.gives ?? {};
  }

  /** @returns {Promise<Values>} what it gives */
  async showWorking() {
    this.asked += 1;
    const turn = this.asked;
    const { result } = await ask("guides.working", { guide: this.id });
    if (turn !== this.asked) return result.gives;
    this.showVerdict(result.gives);
    const hasResult = Object.keys(result.gives).length > 0;
    this.hint.hidden = hasResult || (this.id === "profile" && result.blocks.length > 0);
    hideIdleFields(this.names, result.idle, result.layouts);
    await showBlocks(this.working, result.blocks);
    return result.gives;
  }

  /** @param {Values} gives */
  showVerdict(gives) {
    const replaced = Object.keys(overridden(gives)).map((name) => withLocalMark(inputs()[name]));
    const replaces =
      replaced.length > 0 && ` ${t("page_form.guide_replaces", { values: replaced.join("; ") })}`;
    fill(this.verdict, h("strong", {}, inWords(gives)), replaces);
    this.keep.hidden = !replaces;
  }

  /** @param {import("../results.js").Warning[]} all */
  showWarnings(all) {
    const own = all.filter(({ input }) => this.names.includes(input ?? ""));
    if (!own.length && !this.warnings.hasChildNodes()) return;
    const notices = own.map(({ message, advice }) => h("p", { class: "notice" }, `${message} ${advice}`));
    fill(this.warnings, ...notices);
  }
}

/**
 * The button that opens a guide. Its dialog is made as soon as the first screen is painted, so that every input
 * has its control by the first result.
 * @param {string} id
 */
export function guideButton(id) {
  const guide = painted().then(() => new Guide(id));
  const names = groupsOf(id).flatMap(inputsOf);
  const opener = button(`page.guide_${id}`, async () => (await guide).open(), {
    class: "link",
    "data-guide": id,
    "aria-haspopup": "dialog",
  });
  onChange(() => {
    const isInUse = names.some((name) => name in inputs());
    opener.classList.toggle("in-use", isInUse);
    opener.title = isInUse ? plain(t("page.guide_in_use")) : "";
  });
  return opener;
}

/**
 * An input that would change nothing is hidden, unless it has a value that the user may want to take away.
 * @param {string[]} names
 * @param {string[]} idle
 * @param {string[]} layouts
 */
function hideIdleFields(names, idle, layouts) {
  for (const name of names) {
    const element = fieldOf(name);
    if (!element) continue;
    const isWanted = name in inputs() || element.contains(document.activeElement);
    element.hidden = idle.includes(name) && !isWanted;
  }
  for (const option of fieldOf("layout")?.querySelectorAll("option") ?? []) {
    option.hidden = option.value !== "" && !layouts.includes(option.value);
    option.disabled = option.hidden;
  }
}
