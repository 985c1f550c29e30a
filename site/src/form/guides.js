/** The guides: each opens from the input that it fills, and shows its working as its own inputs change. */

import { definitions } from "../definitions.js";
import { fill, h, plain } from "../dom.js";
import { showBlocks } from "../render/blocks.js";
import { ask, onOutcome } from "../results.js";
import { inputs, onChange, setInputs } from "../state/store.js";
import { button, createDialog } from "../ui/dialog.js";
import { label, t } from "../wording.js";
import { field, fieldOf } from "./field.js";
import { layerEditor } from "./layers.js";

/** The groups of inputs in each guide, where it is not just the one of its name. */
const GROUPS = /** @type {Record<string, string[]>} */ ({ works: ["works", "liquefaction"] });
/** These have their control in the main form. */
const IN_FORM = ["work"];

/** @param {string} group */
function inputsOf(group) {
  return Object.keys(definitions.inputs).filter(
    (name) => definitions.inputs[name].group === group && !IN_FORM.includes(name),
  );
}

/**
 * The button that opens a guide. Its dialog is made at once, so that every input has its control.
 * @param {string} guide
 */
export function guideButton(guide) {
  const groups = GROUPS[guide] ?? [guide];
  const names = groups.flatMap(inputsOf);
  const dialog = createDialog(label(`inputs.group_${guide}`), `wide guide guide-${guide}`);
  const working = h("div");
  const warnings = h("div");
  const hint = h("p", { class: "note" }, label(`page.guide_${guide}_hint`));
  const controls = groups.flatMap((group, index) => [
    index > 0 && h("h3", {}, label(`inputs.group_${group}`)),
    ...inputsOf(group).map((name) => (name === "profile" ? layerEditor() : field(name, { showsHelp: true }))),
  ]);
  fill(
    dialog.body,
    h("div", { class: "guide-inputs" }, ...controls),
    h("div", { class: "guide-working" }, hint, warnings, working),
  );

  /** @type {string[]} The stated inputs that keep the guide's result from being used. */
  let overriding = [];
  const verdict = h("p", { class: "verdict", role: "status" });
  const clear = (/** @type {string[]} */ cleared) =>
    setInputs(Object.fromEntries(cleared.map((name) => [name, ""])));
  const use = button(
    "page.guide_use",
    () => {
      clear(overriding);
      dialog.close();
    },
    { class: "primary", hidden: true },
  );
  const done = button("page.done", dialog.close, { class: "primary" });
  fill(
    dialog.footer,
    verdict,
    button("page.guide_clear", () => clear(names)),
    done,
    use,
  );

  let latest = 0;
  async function showWorking() {
    const asked = ++latest;
    const { result } = await ask("guides.working", { guide });
    if (asked !== latest) return;
    const given = Object.entries(/** @type {Record<string, string>} */ (result.gives));
    overriding = given.map(([name]) => name).filter((name) => name in inputs());
    const values = given.map(([name, value]) => `${t(`inputs.${name}`)}: ${value}.`).join(" ");
    fill(verdict, h("strong", {}, values), overriding.length > 0 && ` ${t("page.guide_overridden")}`);
    use.hidden = !overriding.length;
    done.classList.toggle("primary", use.hidden);
    hint.hidden = given.length > 0 || (guide === "profile" && result.blocks.length > 0);
    hideIdleFields(names, result.idle, result.layouts);
    await showBlocks(working, result.blocks);
  }

  const open = () => {
    dialog.element.showModal();
    showWorking();
  };
  dialog.element.addEventListener("reveal", () => dialog.element.open || open());
  onOutcome(({ result }) => {
    const own = result?.warnings.filter(({ input }) => names.includes(input ?? "")) ?? [];
    if (own.length || warnings.hasChildNodes()) {
      fill(
        warnings,
        ...own.map(({ message, advice }) => h("p", { class: "notice" }, `${message} ${advice}`)),
      );
    }
    return dialog.element.open && showWorking();
  });

  const opener = button(`page.guide_${guide}`, open, {
    class: "link",
    "data-guide": guide,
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
    if (element)
      element.hidden =
        idle.includes(name) && !(name in inputs()) && !element.contains(document.activeElement);
  }
  for (const option of fieldOf("layout")?.querySelectorAll("option") ?? []) {
    option.hidden = option.value !== "" && !layouts.includes(option.value);
    option.disabled = option.hidden;
  }
}
