/** The Report tab: the title block, the sections, and the two forms of the document. */

import { definitions } from "../definitions.js";
import { h, newId } from "../dom.js";
import { onChange, setProject } from "../state/store.js";
import { button } from "../ui/dialog.js";
import { selectField } from "../ui/select.js";
import { label, translated } from "../wording.js";
import { downloadWord, openPrintView, reportLanguage, setReportLanguage } from "./documents.js";
import { logoField } from "./logo.js";

/** @param {"title" | "client" | "author" | "date"} key */
function titleField(key) {
  const input = h("input", { type: "text", name: key, id: newId(), maxlength: definitions.limits.text });
  input.addEventListener("input", () => setProject({ [key]: input.value }, key));
  onChange(({ project }) => {
    if (input.value !== (project[key] ?? "")) input.value = project[key] ?? "";
  });
  return h("div", { class: "field" }, h("label", { for: input.id }, label(`report.${key}`)), input);
}

function languageField() {
  const { element, select } = selectField("page_report.language", "choices.lang_", definitions.languages);
  select.id = "report-language";
  select.addEventListener("change", () => setReportLanguage(select.value));
  onChange(() => {
    select.value = reportLanguage();
  });
  return element;
}

function sectionChoices() {
  const { optional, always } = definitions.sections;
  const boxes = optional.map((value) => h("input", { type: "checkbox", value, "data-section": true }));
  const record = () => {
    const chosen = boxes.filter((box) => box.checked).map((box) => box.value);
    // No name at all would mean every section.
    setProject({
      sections: chosen.length === boxes.length ? "" : (chosen.length ? chosen : always).join(","),
    });
  };
  onChange(({ project }) => {
    const named = project.sections?.toLowerCase().match(/[^\s,;]+/g);
    for (const box of boxes) box.checked = named?.includes(box.value) ?? true;
  });
  return h(
    "fieldset",
    { onchange: record },
    h("legend", {}, label("page_report.sections")),
    ...boxes.map((box) => h("label", { class: "check" }, box, label(`report.section_${box.value}`))),
    h("p", { class: "note" }, label("page_report.sections_help")),
  );
}

export function reportTab() {
  const titleBlock = h(
    "fieldset",
    { class: "title-block" },
    h("legend", {}, label("page_report.title_block")),
    .../** @type {const} */ (["title", "client", "author", "date"]).map(titleField),
    logoField(),
    languageField(),
    h(
      "div",
      { class: "toolbar" },
      button("page_report.word", downloadWord, { class: "primary", "data-export": "docx" }),
      button("page_report.pdf", openPrintView, { "data-export": "pdf" }),
    ),
    h("p", { class: "note" }, label("page_report.covers")),
  );
  const content = translated(h("div", { class: "view view-report" }, titleBlock, sectionChoices()));
  return { id: "report", content };
}
