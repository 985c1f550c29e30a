/** The project's documents: the report, the workbook and the spectrum files. */

import "../report/report.css";
import { h } from "../dom.js";
import { downloadWord, downloadWorkbook, openPrintView } from "../report/documents.js";
import { spectrumFilesDialog } from "../report/spectrum-files.js";
import { reportTab } from "../report/tab.js";
import { button } from "../ui/dialog.js";
import { label } from "../wording.js";

/** @param {import("../workspace.js").Workspace} workspace */
export function mount({ slots, addTab }) {
  slots.headerActions.append(
    button("page_report.report", downloadWord, { class: "primary", "data-export": "docx" }),
  );
  slots.exportMenu.prepend(
    h("p", {}, label("page_report.whole_project")),
    button("page_report.report_pdf", openPrintView, { "data-export": "pdf" }),
    button("page_report.workbook", downloadWorkbook, { "data-export": "xlsx" }),
    button("page_report.spectrum_files", spectrumFilesDialog(), { "data-export": "spectrum-files" }),
  );
  addTab(reportTab());
}
