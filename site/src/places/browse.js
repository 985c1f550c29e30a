/** Choosing a municipality by region and province. */

import { fill, h, newId } from "../dom.js";
import { onOutcome } from "../results.js";
import { button, createDialog } from "../ui/dialog.js";
import { askOrTell } from "../ui/files.js";
import { label, translated } from "../wording.js";
import { choose } from "./site.js";

/** @typedef {[region: string, provinces: [name: string, towns: [name: string, istat: string][]][]][]} Directory */

/**
 * @param {HTMLSelectElement} select
 * @param {string[][]} choices each a name, and its value if that is not the name
 * @param {string} [wanted]
 */
function offer(select, choices, wanted = "") {
  const options = choices.map(([name, value = name]) => h("option", { value }, name));
  fill(select, translated(h("option", { value: "", "data-t": "page_places.choose" })), ...options);
  select.disabled = !choices.length;
  select.value = (options.length === 1 ? options[0] : options.find((o) => o.value === wanted))?.value ?? "";
}

export function browseButton() {
  const dialog = createDialog(label("page_places.browse_title"), "browse");
  const [region, province, town] = ["page_places.region", "page_places.province", "inputs.comune"].map(
    (key) => {
      const select = h("select", { id: newId() });
      dialog.body.append(h("div", { class: "field" }, h("label", { for: select.id }, label(key)), select));
      return select;
    },
  );
  const use = button("page_places.use", useTown, { class: "primary" });
  dialog.footer.append(use);
  /** @type {Directory | undefined} */
  let directory;
  /** @type {Record<string, string>} */
  let current = {};
  onOutcome(({ result }) => {
    current = result?.site.comune ?? current;
  });

  /** @param {Record<string, string>} wanted */
  function show(wanted) {
    const names = (/** @type {[string, unknown][]} */ entries) => entries.map(([name]) => [name]);
    offer(region, names(directory ?? []), wanted.region);
    const provinces = directory?.find(([name]) => name === region.value)?.[1] ?? [];
    offer(province, names(provinces), wanted.province);
    offer(town, provinces.find(([name]) => name === province.value)?.[1] ?? [], wanted.istat);
    use.disabled = !town.value;
  }

  async function useTown() {
    const found = (await askOrTell("places.search", { text: town.value }))?.result;
    if (!found) return;
    choose(found.exact);
    dialog.close();
  }

  async function open() {
    directory ??= (await askOrTell("places.directory"))?.result;
    if (!directory) return;
    show(current);
    dialog.element.showModal();
    region.focus();
  }

  dialog.body.addEventListener("change", ({ target }) => {
    if (target === town) use.disabled = !town.value;
    else show({ region: region.value, province: province.value });
  });
  return button("page_places.browse", open, {
    class: "link",
    id: "browse-places",
    "aria-haspopup": "dialog",
  });
}
