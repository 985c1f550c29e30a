/** The logo of the title page. */

import { definitions } from "../definitions.js";
import { h } from "../dom.js";
import { onChange, setProject } from "../state/store.js";
import { button } from "../ui/dialog.js";
import { bytesOf, fileButton } from "../ui/files.js";
import { toast } from "../ui/toast.js";
import { t } from "../wording.js";

/**
 * Upright, and no larger than a title page needs, so that any photograph fits in a project.
 * @param {File} file
 */
async function useLogo(file) {
  const bytes = await bytesOf(file);
  if (!bytes) return;
  const picture = await createImageBitmap(new Blob([bytes])).catch(() => undefined);
  if (!picture) return toast(t("report.bad_logo"));
  const [mostWidth, mostHeight] = definitions.limits.logoPixels;
  const scale = Math.min(1, mostWidth / picture.width, mostHeight / picture.height);
  const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(side * scale));
  const canvas = h("canvas", { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.imageSmoothingQuality = "high";
  context.drawImage(picture, 0, 0, width, height);
  setProject({ logo: canvas.toDataURL("image/png") });
}

export function logoField() {
  const preview = h("img", { alt: t("report.label_logo"), hidden: true });
  const remove = button("page_report.logo_remove", () => setProject({ logo: "" }), { class: "link" });
  onChange(({ project: { logo } }) => {
    preview.hidden = remove.hidden = !logo;
    if (logo && preview.src !== logo) preview.src = logo;
  });
  const choose = fileButton("page_report.logo_choose", "image/png,image/jpeg", useLogo);
  return h("div", { class: "toolbar logo-field" }, choose, preview, remove);
}
