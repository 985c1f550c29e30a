/** Making the project's documents. Each is of the project as it stood at the click. */

import { confirmAssumptions } from "../form/assumptions.js";
import { goToField, hasField } from "../form/field.js";
import { markAsReported } from "../form/moved-work.js";
import { askUntilDone } from "../jobs.js";
import { picture } from "../render/plotly.js";
import { ask } from "../results.js";
import { hasPublicAddress, publicAddress } from "../runtime/address.js";
import { state } from "../state/store.js";
import { askOrTell, saveFile } from "../ui/files.js";
import { withProgress } from "../ui/progress.js";
import { toast } from "../ui/toast.js";
import { t } from "../wording.js";
import { hasCode, showPaper } from "./paper.js";

// On the 170 mm of an A4 page: 8 pt text, and 250 dots to the inch.
const FIGURE = { width: 740, scale: 2.25 };
let chosenLanguage = "";

/** The report is filed in Italian, unless the user has asked for English. */
export function reportLanguage() {
  return chosenLanguage || state().lang || "it";
}

/** @param {string} lang */
export function setReportLanguage(lang) {
  chosenLanguage = lang;
}

/** A path on this computer is of no use to a document's reader. */
export function projectParameters() {
  return { project: state().project, address: hasPublicAddress() ? publicAddress() : "" };
}

/**
 * The input that stops a document may be in a view that is out of sight.
 * @param {import("../runtime/client.js").Problem} problem
 */
function goToFault({ input }) {
  if (input && state().project.cases.length === 1 && hasField(input)) goToField(input);
}

/**
 * Run the project's analyses in steps that can be cancelled; the document then finds their results ready.
 * A refusal here comes again, and is told, when the document is asked for.
 * @param {import("../ui/progress.js").Step} step
 * @param {{project: import("../state/store.js").Project, sections: boolean}} parameters
 */
function runAnalyses(step, parameters) {
  return askUntilDone("documents.analyses", parameters, {
    onProgress: ({ fraction, text }) => step(text || t("page_analyses.computing"), fraction),
  });
}

/**
 * @param {import("../ui/progress.js").Step} step
 * @param {"png" | "svg"} format
 * @param {() => unknown} [meanwhile] work for Python while the figures are drawn
 */
async function reportWithPictures(step, format, meanwhile) {
  const parameters = { ...projectParameters(), report_lang: reportLanguage() };
  await step(t("page_report.writing"), 0.05);
  await runAnalyses(step, { project: parameters.project, sections: true });
  /** @type {import("./paper.js").Report | undefined} */
  const report = (await askOrTell("documents.report", parameters, [], goToFault))?.result;
  if (!report) return undefined;
  meanwhile?.();
  const figures = report.parts.flatMap((part) => (part.kind === "set_figure" ? [part.figure] : []));
  const pictures = [];
  for (const [at, figure] of figures.entries()) {
    const count = figures.length;
    await step(t("page_report.drawing", { number: at + 1, count }), 0.25 + (0.6 * at) / count);
    pictures.push(await picture(figure, { ...FIGURE, format, lang: report.lang }));
  }
  await step(t("page_report.assembling"), 0.9);
  markAsReported();
  return { parameters, report, pictures };
}

export async function downloadWord() {
  if (!(await confirmAssumptions())) return;
  await withProgress(async (step) => {
    // A failure here comes again, and is told, when the file is asked for.
    const made = await reportWithPictures(step, "png", () => ask("documents.word_writer").catch(() => {}));
    const reply = made && (await askOrTell("documents.word", made.parameters, made.pictures));
    if (!made || !reply?.file) return;
    await step(t("page_report.assembling"), 1);
    saveFile(reply.file, reply.result.name);
    const saved = t(made.report.title ? "page_report.saved" : "page_report.saved_untitled", reply.result);
    const sentences = [saved];
    if (made.report.has_warnings) sentences.unshift(t("page_report.saved_with_warnings"));
    if (!hasCode(made.report)) sentences.push(t("page_report.no_code"));
    toast(sentences.join(" "));
  });
}

export async function openPrintView() {
  if (!(await confirmAssumptions())) return;
  await withProgress(async (step) => {
    const made = await reportWithPictures(step, "svg");
    if (made) await showPaper(made.report, made.pictures, made.parameters.project.logo);
  });
}

export function downloadWorkbook() {
  return withProgress(async (step) => {
    const parameters = projectParameters();
    await step(t("page_report.workbook_working"), 0.3);
    await runAnalyses(step, { project: parameters.project, sections: false });
    const reply = await askOrTell("documents.workbook", parameters, [], goToFault);
    await step(t("page_report.workbook_working"), 1);
    if (reply?.file) saveFile(reply.file, reply.result.name);
  });
}
