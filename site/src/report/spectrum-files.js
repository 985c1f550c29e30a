/** The dialog that saves spectra for analysis programs. */

import { definitions } from "../definitions.js";
import { fill, h } from "../dom.js";
import { state, viewValue } from "../state/store.js";
import { button, createDialog } from "../ui/dialog.js";
import { download } from "../ui/files.js";
import { selectField } from "../ui/select.js";
import { label } from "../wording.js";
import { projectParameters } from "./documents.js";

/** Returns what opens it, on the spectrum that the chart shows. */
export function spectrumFilesDialog() {
  const { formats, spectra } = definitions.spectrumFiles;
  const fields = {
    format: selectField("page_report.format", "page_report.format_", formats),
    unit: selectField("page.unit", "page.unit_", definitions.view.unit.choices),
    state: selectField("page.state", null, Object.keys(definitions.stateDash)),
    spectrum: selectField("page.spectrum", "results.", spectra),
  };
  for (const [key, { select }] of Object.entries(fields)) select.dataset.file = key;
  const save = (/** @type {string} */ method) => () => {
    const chosen = Object.fromEntries(Object.entries(fields).map(([key, { select }]) => [key, select.value]));
    return download(method, { ...projectParameters(), ...chosen, active: state().active });
  };
  const dialog = createDialog(label("page_report.spectrum_files_title"), "spectrum-files");
  const help = h("p", { class: "note" }, label("page_report.spectrum_files_help"));
  fill(dialog.body, ...Object.values(fields).map(({ element }) => element), help);
  fill(
    dialog.footer,
    button("page_report.all_spectra", save("documents.spectra"), { "data-export": "zip" }),
    button("page_report.one_spectrum", save("documents.spectrum"), {
      class: "primary",
      "data-export": "spectrum",
    }),
  );
  return () => {
    const component = viewValue("component") === "vertical" ? "vertical" : "horizontal";
    fields.unit.select.value = viewValue("unit");
    fields.state.select.value = viewValue("state") === "all" ? "SLV" : viewValue("state");
    fields.spectrum.select.value = `${component}_${viewValue("spectrum") === "elastic" ? "elastic" : "design"}`;
    dialog.element.showModal();
  };
}
